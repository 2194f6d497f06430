package dev.cborasn1.nifi.record.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.cborasn1.codec.io.HeapBudget;
import dev.cborasn1.codec.io.Limits;
import dev.cborasn1.codec.io.Setting;
import dev.cborasn1.nifi.record.schema.FieldMap;
import dev.cborasn1.nifi.record.schema.Layout;
import dev.cborasn1.nifi.record.schema.RecordSchemas;
import dev.cborasn1.nifi.record.schema.SchemaEdits;
import dev.cborasn1.nifi.record.schema.SchemaNode;
import dev.cborasn1.nifi.record.shape.FieldOutlet;
import dev.cborasn1.nifi.record.shape.FieldSink;
import dev.cborasn1.nifi.values.BinaryFormat;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import org.apache.nifi.serialization.record.RecordSchema;
import org.jspecify.annotations.Nullable;

/** Builds a NiFi record from the fields of each top-level value. Not thread-safe. */
final class RecordAssembler extends FieldSink {
    /** Data can lead down ever new paths of a recursive schema. Past this many fields, the schemas are begun anew. */
    private static final int MOST_SCHEMA_FIELDS = 100_000;

    // About how many small objects each takes.
    private static final int RECORD = 3;
    private static final int SCHEMA_FIELD = 5;

    private final RecordSchemas schemas;
    private final boolean bare;
    private final SchemaEdits edits;
    private final HeapBudget budget;
    private final Frame top;
    private long schemaFieldsPaid;
    private Frame frame;
    private @Nullable FieldMap outermost;

    /** The elements of all the lists that are open. */
    private @Nullable Object[] elements = new Object[16];

    private int elementCount;

    private Frame markedFrame;
    private int markedElements;
    private long markedFieldsPaid;

    /** A record or list that is being filled. A list keeps the node and slot of the field that it is in. */
    private static final class Frame {
        private final @Nullable Frame outer;
        private @Nullable Frame inner;
        private SchemaNode node;
        private @Nullable FieldMap fields;
        private int slot;
        private int firstElement;

        Frame(@Nullable Frame outer, SchemaNode node) {
            this.outer = outer;
            this.node = node;
        }
    }

    /** With {@code bare}, a record inside another is just its {@link FieldMap}, since NiFi will not see it. */
    RecordAssembler(RecordSchemas schemas, Limits limits, SchemaNode tree, boolean bare) {
        this.schemas = schemas;
        this.bare = bare;
        this.edits = tree.edits();
        this.schemaFieldsPaid = tree.fieldsBuilt();
        this.budget = HeapBudget.forTypedRecord(
                limits,
                "a record takes many times its encoded size in memory, so set " + Setting.RECORD_FIELD
                        + " to read a long list one element at a time");
        this.top = new Frame(null, tree);
        this.frame = top;
        this.markedFrame = top;
    }

    RecordSchema schema() {
        return schemas.recordsIn(top.node).schema();
    }

    /** To be called before each value, since a processor may have edited the schema of the record before. */
    void prepare() {
        if (top.node.isEdited() || top.node.fieldsBuilt() > MOST_SCHEMA_FIELDS) {
            top.node = schemas.newTree(edits);
            schemaFieldsPaid = 0;
        }
        top.fields = new FieldMap(top.node);
        budget.renew();
        frame = top;
        elementCount = 0;
    }

    /** The fields of the record for the value that has just ended. */
    FieldMap take(boolean isWrapped) {
        return requireNonNull(isWrapped ? top.fields : outermost);
    }

    @Override
    public void mark() {
        markedFrame = frame;
        markedElements = elementCount;
        markedFieldsPaid = schemaFieldsPaid;
        budget.mark();
    }

    /** A value is put into its record only when it ends, so the marked record needs no repair. */
    @Override
    public void rewind() {
        frame = markedFrame;
        elementCount = markedElements;
        schemaFieldsPaid = markedFieldsPaid;
        budget.rewind();
    }

    @Override
    public void unmark() {}

    @Override
    public void field(int slot) {
        frame.slot = slot;
    }

    @Override
    protected FieldOutlet.Factory outlets() {
        return RecordOutlet.FACTORY;
    }

    private void put(Object value) {
        put(frame.fields == null ? -1 : frame.slot, value);
    }

    /** Sets a field of the open record, or with a negative slot adds to the open list. */
    void put(int slot, Object value) {
        budget.spendOnValue(1);
        if (slot >= 0) {
            requireNonNull(frame.fields).set(slot, value);
        } else {
            add(value);
        }
    }

    private void add(Object value) {
        if (elementCount == elements.length) {
            elements = Arrays.copyOf(elements, 2 * elementCount);
        }
        elements[elementCount++] = value;
    }

    @SuppressWarnings("ReferenceEquality")
    private Frame push(SchemaNode node, @Nullable FieldMap fields) {
        Frame inner = frame.inner;
        if (inner == null) {
            inner = new Frame(frame, node);
            frame.inner = inner;
        }
        if (inner.node != node) {
            inner.node = node;
        }
        inner.fields = fields;
        frame = inner;
        return inner;
    }

    private Frame pop() {
        Frame ended = frame;
        frame = Objects.requireNonNull(ended.outer);
        return ended;
    }

    @Override
    public void beginRecord(Layout layout) {
        SchemaNode node = frame.node.child(frame.slot);
        budget.spendOnObjects(RECORD + SCHEMA_FIELD * (node.fieldsBuilt() - schemaFieldsPaid));
        budget.spendOnReferences(layout.isExclusive() ? 1 : layout.width());
        schemaFieldsPaid = node.fieldsBuilt();
        push(node, new FieldMap(node));
    }

    @Override
    public void endRecord() {
        FieldMap fields = Objects.requireNonNull(pop().fields);
        if (frame == top) {
            outermost = fields;
        }
        put(bare ? fields : fields.toRecord());
    }

    @Override
    public void beginList() {
        budget.spendOnObjects(1);
        int slot = frame.slot;
        Frame list = push(frame.node, null);
        list.slot = slot;
        list.firstElement = elementCount;
    }

    @Override
    public void endList() {
        int first = pop().firstElement;
        Object[] array = Arrays.copyOfRange(elements, first, elementCount);
        Arrays.fill(elements, first, elementCount, null);
        elementCount = first;
        put(array);
    }

    @Override
    public void absent() {}

    @Override
    public void booleanValue(boolean value) {
        put(value);
    }

    @Override
    public void intValue(int value) {
        put(value);
    }

    @Override
    public void longValue(long value) {
        put(value);
    }

    @Override
    public void doubleValue(double value) {
        put(value);
    }

    @Override
    public void bigNumber(Number value) {
        budget.spendOnBytes(
                value instanceof BigInteger big ? big.bitLength() / Byte.SIZE : ((BigDecimal) value).precision() / 2);
        put(value);
    }

    @Override
    public void timestamp(Instant value) {
        put(Timestamp.from(value));
    }

    /** Such text is made from fewer bytes of data, or shared by all records, so it counts only on the heap. */
    @Override
    public void text(CharSequence value) {
        budget.spendOnWorkspace(value.length());
        put(value);
    }

    @Override
    public void plainText(String value) {
        text(value);
    }

    @Override
    public void plainText(byte[] ascii, int length) {
        text(new String(ascii, 0, length, ISO_8859_1));
    }

    @Override
    public void utf8(byte[] bytes, int from, int length) {
        budget.spendOnText(length);
        put(new String(bytes, from, length, StandardCharsets.UTF_8));
    }

    @Override
    public void bytes(BinaryFormat format, byte[] bytes, int from, int length) {
        budget.spendOnBoxedBytes(length);
        put(format.toField(bytes, from, length));
    }
}
