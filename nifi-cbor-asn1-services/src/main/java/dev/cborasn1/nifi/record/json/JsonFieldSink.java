package dev.cborasn1.nifi.record.json;

import dev.cborasn1.codec.io.Literal;
import dev.cborasn1.codec.io.RecordBuffer;
import dev.cborasn1.codec.text.JsonOutput;
import dev.cborasn1.nifi.record.schema.Layout;
import dev.cborasn1.nifi.record.shape.FieldOutlet;
import dev.cborasn1.nifi.record.shape.FieldSink;
import dev.cborasn1.nifi.values.BinaryFormat;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;

/**
 * Writes fields as JSON, the way NiFi's JSON writer does with nulls suppressed, except that bytes are hex unless their
 * format is Base64. A {@link #field} outside any record writes nothing, so any value can stand alone. Not thread-safe.
 */
final class JsonFieldSink extends FieldSink {
    final RecordBuffer out;
    final JsonOutput json;
    /** The names of the open records, from index 1 on. */
    private Literal[][] open = new Literal[16][];

    private int depth;

    private int markedDepth;
    private boolean markedAfterValue;

    JsonFieldSink(RecordBuffer out) {
        this.out = out;
        this.json = new JsonOutput(out);
    }

    /** Starts on a new text, however far the last one got. The buffer is the caller's to cut. */
    void reset() {
        depth = 0;
        json.setAfterValue(false);
    }

    @Override
    protected FieldOutlet.Factory outlets() {
        return JsonOutlet.FACTORY;
    }

    @Override
    public void mark() {
        out.reserve(RecordBuffer.ROOM);
        out.mark();
        markedDepth = depth;
        markedAfterValue = json.isAfterValue();
    }

    @Override
    public void rewind() {
        out.rewind();
        depth = markedDepth;
        json.setAfterValue(markedAfterValue);
    }

    @Override
    public void unmark() {
        out.unmark();
    }

    @Override
    public void field(int slot) {
        if (depth > 0) {
            json.key(open[depth][slot]);
        }
    }

    @Override
    public void beginRecord(Layout layout) {
        open(layout.jsonNames());
        json.beginObject();
    }

    @SuppressWarnings("ReferenceEquality")
    void open(Literal[] names) {
        if (++depth == open.length) {
            open = Arrays.copyOf(open, 2 * depth);
        }
        if (open[depth] != names) {
            open[depth] = names;
        }
    }

    void close() {
        depth--;
    }

    @Override
    public void endRecord() {
        close();
        json.endObject();
    }

    @Override
    public void beginList() {
        json.beginArray();
    }

    @Override
    public void endList() {
        json.endArray();
    }

    @Override
    public void absent() {
        json.literal("null");
    }

    @Override
    public void booleanValue(boolean value) {
        json.bool(value);
    }

    @Override
    public void intValue(int value) {
        json.number(value);
    }

    @Override
    public void longValue(long value) {
        json.number(value);
    }

    @Override
    public void doubleValue(double value) {
        json.number(value);
    }

    @Override
    public void bigNumber(Number value) {
        json.literal(value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString());
    }

    @Override
    public void timestamp(Instant value) {
        json.number(value.toEpochMilli());
    }

    @Override
    public void text(CharSequence value) {
        json.string(value.toString());
    }

    @Override
    public void plainText(String value) {
        json.plainString(value);
    }

    @Override
    public void plainText(byte[] ascii, int length) {
        json.plainString(ascii, length);
    }

    @Override
    public void utf8(byte[] bytes, int from, int length) {
        json.string(bytes, from, length);
    }

    @Override
    public void bytes(BinaryFormat format, byte[] bytes, int from, int length) {
        if (format == BinaryFormat.BASE64) {
            json.base64(bytes, from, length);
        } else {
            json.hex(bytes, from, length);
        }
    }
}
