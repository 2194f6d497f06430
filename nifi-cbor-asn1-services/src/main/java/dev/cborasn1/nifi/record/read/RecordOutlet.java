package dev.cborasn1.nifi.record.read;

import static java.util.Objects.requireNonNull;

import dev.cborasn1.codec.events.Outlet;
import dev.cborasn1.codec.plan.EnumItem;
import dev.cborasn1.codec.plan.ValueSink;
import dev.cborasn1.nifi.record.schema.FieldType;
import dev.cborasn1.nifi.record.schema.Layout;
import dev.cborasn1.nifi.record.shape.FieldOutlet;
import dev.cborasn1.nifi.record.shape.ShapeOutlet;
import dev.cborasn1.nifi.record.shape.ShapeSink;
import dev.cborasn1.nifi.values.BinaryFormat;
import org.jspecify.annotations.Nullable;

/** A plain member as a field of a record. */
record RecordOutlet(
        ShapeOutlet general,
        int slot,
        @Nullable Layout layout,
        @Nullable BinaryFormat format,
        boolean isInt) implements FieldOutlet {
    static final Factory FACTORY = new Factory() {
        @Override
        public Class<RecordAssembler> fieldsClass() {
            return RecordAssembler.class;
        }

        @Override
        public Outlet outlet(ShapeOutlet general, FieldType container) {
            FieldType type = general.type();
            return new RecordOutlet(
                    general,
                    general.slot(),
                    type instanceof Layout own ? own : null,
                    FieldType.formatOf(type),
                    type.equals(FieldType.INT));
        }
    };

    @Override
    public void beginStructure(ValueSink sink) {
        general.enter((ShapeSink) sink);
        atField(sink).beginRecord(requireNonNull(layout));
    }

    @Override
    public void endStructure(ValueSink sink) {
        assembler(sink).endRecord();
        general.leave((ShapeSink) sink);
    }

    @Override
    public void beginList(ValueSink sink) {
        general.enter((ShapeSink) sink);
        atField(sink).beginList();
    }

    @Override
    public void endList(ValueSink sink) {
        assembler(sink).endList();
        general.leave((ShapeSink) sink);
    }

    @Override
    public void booleanValue(ValueSink sink, boolean value) {
        assembler(sink).put(slot, value);
    }

    @Override
    public void integer(ValueSink sink, long value) {
        if (!isInt) {
            assembler(sink).put(slot, value);
        } else if (value == (int) value) {
            assembler(sink).put(slot, (int) value);
        } else {
            general.integer(sink, value);
        }
    }

    @Override
    public void enumerated(ValueSink sink, EnumItem item) {
        atField(sink).plainText(item.name());
    }

    @Override
    public void octets(ValueSink sink, byte[] bytes, int from, int length) {
        atField(sink).bytes(requireNonNull(format), bytes, from, length);
    }

    @Override
    public void encoded(ValueSink sink, byte[] tlv, int from, int length) {
        octets(sink, tlv, from, length);
    }

    @Override
    public void text(ValueSink sink, byte[] utf8, int from, int length) {
        atField(sink).utf8(utf8, from, length);
    }

    private static RecordAssembler assembler(ValueSink sink) {
        return (RecordAssembler) ((ShapeSink) sink).fields();
    }

    private RecordAssembler atField(ValueSink sink) {
        RecordAssembler assembler = assembler(sink);
        if (slot >= 0) {
            assembler.field(slot);
        }
        return assembler;
    }
}
