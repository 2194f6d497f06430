package dev.cborasn1.nifi.record.shape;

import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Texts;
import dev.cborasn1.nifi.record.schema.FieldMap;
import dev.cborasn1.nifi.record.schema.Layout;
import dev.cborasn1.nifi.record.schema.TextMarks;
import dev.cborasn1.nifi.values.FieldValues;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.nifi.serialization.record.Record;
import org.apache.nifi.serialization.record.RecordField;
import org.apache.nifi.serialization.record.RecordSchema;
import org.jspecify.annotations.Nullable;

/** The fields of one incoming record, sorted into the slots of a layout. A source reuses one for each depth. */
final class Fields implements BiConsumer<Object, @Nullable Object> {
    static final String IGNORE_ADVICE = "set Unknown Fields to Ignore to leave such fields out";

    private static final Layout NO_LAYOUT = Layout.of("None");
    private static final int LISTED_NAMES = 12;
    private static final int REMEMBERED_SCHEMAS = 512;

    /** What is told of each field that the layout lacks; with null, such a field is an error. */
    private final @Nullable Consumer<String> ignored;

    /** The schemas that are known to give no field a default value, which saves searching them for each record. */
    private final Set<RecordSchema> withoutDefaults;

    private @Nullable RecordSchema lastWithoutDefaults;
    private Layout layout = NO_LAYOUT;
    private @Nullable Object[] values = {};
    private int count;

    /** Stands in for the values, if the record is one of a reader of ours and needs no sorting. */
    private @Nullable FieldMap bySlot;

    /** The slots that are set, in rising order. */
    private int[] slots = {};

    Fields(@Nullable Consumer<String> ignored, Set<RecordSchema> withoutDefaults) {
        this.ignored = ignored;
        this.withoutDefaults = withoutDefaults;
    }

    /** Takes the fields of a record or a map, by name in either spelling. A null field is an absent one. */
    void gather(Object value, Layout wanted) {
        layout = wanted;
        while (bySlot == null && count > 0) {
            values[slots[--count]] = null;
        }
        count = 0;
        bySlot = null;
        if (values.length < wanted.width()) {
            values = new Object[wanted.width()];
            slots = new int[wanted.width()];
        }
        if (value instanceof Record record) {
            gather(record);
        } else if (value instanceof Map<?, ?> map) {
            map.forEach(this);
        } else {
            throw FieldValues.mismatch("a record", value);
        }
    }

    private void gather(Record record) {
        Map<String, Object> view = record.toMap();
        FieldMap own = FieldMap.unedited(view, record.getSchema());
        if (own == null || !layout.takesSlotsOf(own.layout())) {
            view.forEach(this);
            gatherDefaults(record);
            return;
        }
        bySlot = own;
        count = own.slotsThatAreSet(slots);
    }

    @SuppressWarnings("ReferenceEquality")
    private void gatherDefaults(Record record) {
        RecordSchema schema = record.getSchema();
        if (schema == lastWithoutDefaults || withoutDefaults.contains(schema)) {
            lastWithoutDefaults = schema;
            return;
        }
        boolean any = false;
        for (RecordField field : schema.getFields()) {
            requireSameSpelling(field);
            if (field.getDefaultValue() != null) {
                any = true;
                int slot = layout.slotOfEither(field.getFieldName());
                if (slot < 0 || values[slot] == null) {
                    accept(field.getFieldName(), record.getValue(field));
                }
            }
        }
        if (!any) {
            if (withoutDefaults.size() == REMEMBERED_SCHEMAS) {
                withoutDefaults.clear();
            }
            withoutDefaults.add(schema);
        }
    }

    /** Decoded digits, hex and Base64 can all pass for each other, so only the schema shows a mix-up. */
    private void requireSameSpelling(RecordField field) {
        int slot = layout.slotOfEither(field.getFieldName());
        String setting = slot < 0
                ? ""
                : TextMarks.conflict(field.getDataType(), layout.field(slot).type());
        if (!setting.isEmpty()) {
            throw new DataException("the reader gave this field as other text than this writer takes; set " + setting
                            + " alike on both")
                    .within(field.getFieldName());
        }
    }

    @Override
    public void accept(Object key, @Nullable Object value) {
        if (value == null) {
            return;
        }
        String name = String.valueOf(key);
        int slot = layout.slotOfEither(name);
        if (slot < 0) {
            if (ignored == null) {
                throw new DataException("the type has no field " + Texts.quote(name)).suggest(IGNORE_ADVICE);
            }
            ignored.accept(name);
        } else if (values[slot] != null) {
            throw new DataException("the field " + Texts.quote(name) + " is set under both its spellings");
        } else {
            values[slot] = value;
            int place = count++;
            for (; place > 0 && slots[place - 1] > slot; place--) {
                slots[place] = slots[place - 1];
            }
            slots[place] = slot;
        }
    }

    @Nullable
    Object get(int slot) {
        return bySlot != null ? bySlot.at(slot) : values[slot];
    }

    Object require(int slot) {
        Object value = get(slot);
        if (value == null) {
            throw new DataException("a mandatory field is missing")
                    .within(layout.field(slot).name());
        }
        return value;
    }

    /** How many fields are set. */
    int count() {
        return count;
    }

    /** The slot of one of those, counted from the lowest. */
    int slot(int index) {
        return slots[index];
    }

    DataException notExactlyOne(String subject) {
        String set = IntStream.range(0, layout.width())
                .filter(slot -> get(slot) != null)
                .limit(LISTED_NAMES)
                .mapToObj(slot -> layout.field(slot).name())
                .collect(Collectors.joining(", "));
        return new DataException(
                subject + " needs exactly one value, but " + (set.isEmpty() ? "no field is set" : "has " + set));
    }
}
