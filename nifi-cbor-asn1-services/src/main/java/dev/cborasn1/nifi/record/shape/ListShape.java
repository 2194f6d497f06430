package dev.cborasn1.nifi.record.shape;

import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.plan.Member;
import dev.cborasn1.codec.plan.ValueSink;
import dev.cborasn1.nifi.record.schema.FieldType;
import dev.cborasn1.nifi.values.FieldValues;

/** A SEQUENCE OF or SET OF, as an array. */
final class ListShape extends Shape {
    private final Shape element;
    private final FieldType type;

    ListShape(Member member, Shape element) {
        super(member);
        this.element = element;
        this.type = new FieldType.ListOf(element.type());
    }

    @Override
    boolean isPlain() {
        return true;
    }

    @Override
    void begin(FieldSink out) {
        out.beginList();
    }

    @Override
    Shape child(int slot) {
        return element;
    }

    @Override
    void end(FieldSink out) {
        out.endList();
    }

    @Override
    FieldType type() {
        return type;
    }

    @Override
    void send(Object value, ValueSink sink, RecordSource source) {
        source.descend();
        source.enterPath(member);
        sink.beginList(member);
        long index = 0;
        for (Object item : FieldValues.elements(value)) {
            try {
                if (item == null) {
                    throw new DataException("an element of a list is null");
                }
                element.send(item, sink, source);
            } catch (DataException e) {
                throw e.withinElement(index);
            }
            index++;
        }
        sink.endList(member);
        source.leave();
        source.leavePath();
    }
}
