package dev.cborasn1.nifi.record.shape;

import dev.cborasn1.codec.events.Rewindable;
import dev.cborasn1.codec.io.ByteOutput;
import dev.cborasn1.nifi.record.schema.Layout;
import dev.cborasn1.nifi.values.BinaryFormat;
import dev.cborasn1.nifi.values.RecordValues;
import java.time.Instant;

/**
 * Takes the fields of records as events: {@link #field} names a slot of the open record, and one value follows. In a
 * list the values follow each other. A top-level value is the only field of {@link RecordMapping#top}, which is open
 * from the start. Byte slices are borrowed for the call.
 */
public abstract class FieldSink implements Rewindable {
    /** Where a shape may spell a value out. */
    final ByteOutput scratch = new ByteOutput();

    final Surroundings surroundings = new Surroundings();

    protected abstract FieldOutlet.Factory outlets();

    /** Slots come in rising order. */
    public abstract void field(int slot);

    public abstract void beginRecord(Layout layout);

    public abstract void endRecord();

    public abstract void beginList();

    public abstract void endList();

    /** The field has no value after all. */
    public abstract void absent();

    public abstract void booleanValue(boolean value);

    public abstract void intValue(int value);

    public abstract void longValue(long value);

    public abstract void doubleValue(double value);

    /** For a BIGINT a BigInteger, and for a DECIMAL a BigDecimal. */
    public abstract void bigNumber(Number value);

    public abstract void timestamp(Instant value);

    /** A String, or text that is {@link RecordValues#verbatim}. */
    public abstract void text(CharSequence value);

    /** Text that is known to be printable ASCII with no quote or backslash, such as digits or a name in the schema. */
    public abstract void plainText(String value);

    /** The same for the start of an array. */
    public abstract void plainText(byte[] ascii, int length);

    public abstract void utf8(byte[] bytes, int from, int length);

    public abstract void bytes(BinaryFormat format, byte[] bytes, int from, int length);
}
