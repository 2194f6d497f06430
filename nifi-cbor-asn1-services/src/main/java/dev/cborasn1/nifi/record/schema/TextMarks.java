package dev.cborasn1.nifi.record.schema;

import org.apache.nifi.serialization.record.DataType;
import org.apache.nifi.serialization.record.RecordFieldType;
import org.apache.nifi.serialization.record.type.ArrayDataType;
import org.jspecify.annotations.Nullable;

/**
 * STRING types that tell what their text stands for. Each equals NiFi's plain STRING and is known only by its identity,
 * so it lasts as long as a record keeps the schema that a reader or the registry gave it.
 */
@SuppressWarnings("ReferenceEquality")
public final class TextMarks {
    static final DataType HEX = RecordFieldType.STRING.getDataType(null);
    static final DataType BASE64 = RecordFieldType.STRING.getDataType(null);
    static final DataType TELECOM = RecordFieldType.STRING.getDataType(null);

    private TextMarks() {}

    /** The settings that must differ if a field of the given type meets a writer that expects the other, or "". */
    public static String conflict(@Nullable DataType given, FieldType expected) {
        if (given instanceof ArrayDataType array && expected instanceof FieldType.ListOf list) {
            return conflict(array.getElementType(), list.element());
        }
        if (!isMark(given) || !(expected instanceof FieldType.Scalar scalar)) {
            return "";
        }
        DataType own = scalar.dataType();
        if (given == own || !(isMark(own) || scalar == FieldType.BYTES)) {
            return "";
        }
        return given == TELECOM || own == TELECOM ? "Telecom Values" : "Binary Format and Telecom Values";
    }

    /** The same for a field of one of our own layouts. */
    static String conflict(FieldType given, FieldType expected) {
        if (given instanceof FieldType.ListOf givenList && expected instanceof FieldType.ListOf expectedList) {
            return conflict(givenList.element(), expectedList.element());
        }
        return given instanceof FieldType.Scalar scalar ? conflict(scalar.dataType(), expected) : "";
    }

    private static boolean isMark(@Nullable DataType type) {
        return type == HEX || type == BASE64 || type == TELECOM;
    }
}
