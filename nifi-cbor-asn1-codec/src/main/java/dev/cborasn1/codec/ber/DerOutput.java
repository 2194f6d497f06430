package dev.cborasn1.codec.ber;

import dev.cborasn1.codec.io.ByteOutput;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Appends TLVs with the shortest definite lengths (X.690 10.1). A TLV of unknown length gets one length byte, and its
 * contents are moved if that proves too few. All the TLVs around it are then widened in the same pass, as they are
 * longer still, so no byte is moved more than four times however deep it lies.
 */
public final class DerOutput {
    /** The most bytes of contents that {@link #shortPrimitive} takes. It reads that many. */
    public static final int SHORT_CONTENTS = 2 * Long.BYTES;

    private static final VarHandle HEADS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final int LONGEST_HEADER = 11;

    private final ByteOutput out;

    // For each open TLV, where its contents start and how many length bytes stand before them. Level 0 is the top.
    private int[] starts = new int[16];
    private int[] widths = new int[16];
    private int level;

    public DerOutput(ByteOutput out) {
        this.out = out;
    }

    /** Forgets any open TLVs, and starts the top level at the end of the buffer. */
    public void restart() {
        level = 0;
        starts[0] = out.size();
    }

    /** How many TLVs are open. */
    public int level() {
        return level;
    }

    /** Cuts off all that was written after an earlier {@link #level} and {@link #position}. */
    public void cutTo(int earlierLevel, int earlierPosition) {
        level = earlierLevel;
        out.setSize(indexOf(earlierPosition));
    }

    /** The size so far of the innermost open contents. Unlike an index into the buffer, it survives a move. */
    public int position() {
        return out.size() - starts[level];
    }

    /** The buffer's index for a {@link #position} in the innermost open contents. */
    public int indexOf(int position) {
        return starts[level] + position;
    }

    ByteOutput buffer() {
        return out;
    }

    /** Starts a TLV whose contents are whatever is appended to the buffer until {@link #close}. */
    public void open(int tag, boolean constructed) {
        startContents(putTag(out.reserve(LONGEST_HEADER), out.size(), tag, constructed ? Tag.CONSTRUCTED : 0) + 1);
    }

    // The next four take a tag that is encoded beforehand: its bytes, and their number in the top byte.

    public void openEncoded(int tag) {
        startContents(shortHeader(out.reserve(LONGEST_HEADER), tag | Tag.CONSTRUCTED, 0));
    }

    public void shortPrimitive(int tag, byte[] contents, int from, int length) {
        byte[] array = out.reserve(LONGEST_HEADER + SHORT_CONTENTS);
        int at = shortHeader(array, tag, length);
        WORDS.set(array, at, (long) WORDS.get(contents, from));
        WORDS.set(array, at + Long.BYTES, (long) WORDS.get(contents, from + Long.BYTES));
        out.setSize(at + length);
    }

    public void shortInteger(int tag, long value) {
        byte[] array = out.reserve(LONGEST_HEADER + Long.BYTES);
        int length = signedLength(value);
        int at = shortHeader(array, tag, length);
        WORDS.set(array, at, value << (-Byte.SIZE * length));
        out.setSize(at + length);
    }

    private int shortHeader(byte[] array, int tag, int length) {
        int size = tag >>> 24;
        HEADS.set(array, out.size(), (tag & 0xffffff) | length << (Byte.SIZE * size));
        return out.size() + size + 1;
    }

    private void startContents(int start) {
        out.setSize(start);
        if (++level == starts.length) {
            starts = Arrays.copyOf(starts, 2 * level);
            widths = Arrays.copyOf(widths, 2 * level);
        }
        starts[level] = start;
        widths[level] = 1;
    }

    public void close() {
        int length = position();
        int width = widthOf(length);
        if (width > widths[level]) {
            widenTo(width);
        } else if (width < widths[level]) {
            narrowTo(width);
        }
        putLength(out.array(), starts[level--] - width, length);
    }

    private void widenTo(int width) {
        int outermost = level + 1;
        int shift = 0;
        while (outermost > 1 && widths[outermost - 1] < width) {
            shift += width - widths[--outermost];
        }
        byte[] array = out.reserve(shift);
        int end = out.size();
        out.setSize(end + shift);
        for (int i = level; i >= outermost; i--) {
            System.arraycopy(array, starts[i], array, starts[i] + shift, end - starts[i]);
            end = starts[i] - widths[i];
            starts[i] += shift;
            shift -= width - widths[i];
            widths[i] = width;
        }
    }

    /** Needed only where the long value that caused a widening was cut off again. */
    private void narrowTo(int width) {
        int shift = widths[level] - width;
        System.arraycopy(out.array(), starts[level], out.array(), starts[level] - shift, position());
        starts[level] -= shift;
        out.setSize(out.size() - shift);
    }

    public void primitive(int tag, byte[] contents, int from, int length) {
        int at = header(tag, length);
        System.arraycopy(contents, from, out.array(), at, length);
    }

    public void booleanValue(int tag, boolean value) {
        int at = header(tag, 1);
        out.array()[at] = (byte) (value ? 0xff : 0);
    }

    public void nullValue(int tag) {
        header(tag, 0);
    }

    public void integer(int tag, long value) {
        int length = signedLength(value);
        int at = header(tag, length);
        putBigEndian(out.array(), at, value, length);
    }

    public void bits(int tag, byte[] bytes, int from, int length, int unusedBits) {
        int at = header(tag, length + 1);
        out.array()[at] = (byte) unusedBits;
        System.arraycopy(bytes, from, out.array(), at + 1, length);
    }

    /** Appends a primitive's header and room for its contents, and returns the index of that room. */
    int header(int tag, int length) {
        byte[] array = out.reserve(LONGEST_HEADER + length);
        int at = putLength(array, putTag(array, out.size(), tag, 0), length);
        out.setSize(at + length);
        return at;
    }

    /** The tag of the TLV at a {@link #position}. */
    public int tagAt(int position) {
        return Tlv.tagAt(out.array(), indexOf(position), out.size());
    }

    /** Cuts off what was written from a {@link #position} on if it equals these bytes, and tells whether it did. */
    public boolean dropIfEqual(int position, byte[] encoding) {
        int from = indexOf(position);
        boolean equal = Arrays.equals(out.array(), from, out.size(), encoding, 0, encoding.length);
        if (equal) {
            out.setSize(from);
        }
        return equal;
    }

    private static int putTag(byte[] array, int from, int tag, int form) {
        int number = Tag.number(tag);
        int at = from;
        array[at++] = (byte) (Tag.tagClass(tag) << 6 | form | Math.min(number, Tag.HIGH));
        if (number >= Tag.HIGH) {
            for (int shift = (31 - Integer.numberOfLeadingZeros(number)) / 7 * 7; shift > 0; shift -= 7) {
                array[at++] = (byte) (number >>> shift | 0x80);
            }
            array[at++] = (byte) (number & 0x7f);
        }
        return at;
    }

    private static int putLength(byte[] array, int at, int length) {
        if (length < 0x80) {
            array[at] = (byte) length;
            return at + 1;
        }
        int count = widthOf(length) - 1;
        array[at] = (byte) (0x80 | count);
        return putBigEndian(array, at + 1, length, count);
    }

    private static int widthOf(int length) {
        return length < 0x80 ? 1 : 1 + unsignedLength(length);
    }

    /** The fewest bytes that hold the value in two's complement. */
    static int signedLength(long value) {
        return (Long.SIZE + 8 - Long.numberOfLeadingZeros(value ^ (value >> 63))) >> 3;
    }

    static int unsignedLength(long value) {
        return (Long.SIZE + 7 - Long.numberOfLeadingZeros(value)) >> 3;
    }

    static int putBigEndian(byte[] array, int at, long value, int length) {
        for (int i = 0; i < length; i++) {
            array[at + i] = (byte) (value >> (8 * (length - 1 - i)));
        }
        return at + length;
    }
}
