package dev.cborasn1.nifi.record.schema;

import dev.cborasn1.nifi.values.BinaryFormat;
import java.util.Arrays;
import org.apache.nifi.serialization.record.DataType;
import org.apache.nifi.serialization.record.RecordFieldType;
import org.jspecify.annotations.Nullable;

/** The type of a field, in a form that threads can share. NiFi's own record types cannot be: processors edit them. */
public sealed interface FieldType permits FieldType.Scalar, FieldType.ListOf, Layout {
    Scalar BOOLEAN = new Scalar(RecordFieldType.BOOLEAN.getDataType(), "\"boolean\"");
    Scalar INT = new Scalar(RecordFieldType.INT.getDataType(), "\"int\"");
    Scalar LONG = new Scalar(RecordFieldType.LONG.getDataType(), "\"long\"");
    Scalar BIGINT = new Scalar(RecordFieldType.BIGINT.getDataType(), "\"string\"");
    Scalar DOUBLE = new Scalar(RecordFieldType.DOUBLE.getDataType(), "\"double\"");
    Scalar STRING = new Scalar(RecordFieldType.STRING.getDataType(), "\"string\"");
    /** The text of a character string or a time, as opposed to a name or a number that is given as text. */
    Scalar CHARACTERS = new Scalar(STRING.dataType(), "\"string\"", true);

    Scalar HEX_TEXT = new Scalar(TextMarks.HEX, "\"string\"");
    Scalar BASE64_TEXT = new Scalar(TextMarks.BASE64, "\"string\"");
    Scalar TELECOM_TEXT = new Scalar(TextMarks.TELECOM, "\"string\"");
    Scalar BYTES = new Scalar(RecordFieldType.ARRAY.getArrayDataType(RecordFieldType.BYTE.getDataType()), "\"bytes\"");
    Scalar TIMESTAMP = new Scalar(
            RecordFieldType.TIMESTAMP.getDataType(), "{\"type\":\"long\",\"logicalType\":\"timestamp-millis\"}");

    /** A type with no record in it, and the same in Avro's notation. */
    record Scalar(DataType dataType, String avro, boolean isCharacters) implements FieldType {
        public Scalar(DataType dataType, String avro) {
            this(dataType, avro, false);
        }
    }

    record ListOf(FieldType element) implements FieldType {}

    static Scalar decimal(int digits, int scale) {
        return new Scalar(
                RecordFieldType.DECIMAL.getDecimalDataType(digits, scale),
                "{\"type\":\"bytes\",\"logicalType\":\"decimal\",\"precision\":" + digits + ",\"scale\":" + scale
                        + "}");
    }

    /** The opposite of {@link #binary}. Null for any other type. */
    @SuppressWarnings("ReferenceEquality") // NiFi takes all its string types for equal.
    static @Nullable BinaryFormat formatOf(FieldType type) {
        return Arrays.stream(BinaryFormat.values())
                .filter(format -> binary(format) == type)
                .findAny()
                .orElse(null);
    }

    static Scalar binary(BinaryFormat format) {
        return switch (format) {
            case BYTES -> BYTES;
            case HEX -> HEX_TEXT;
            case BASE64 -> BASE64_TEXT;
        };
    }
}
