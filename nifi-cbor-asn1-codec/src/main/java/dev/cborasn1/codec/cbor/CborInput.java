package dev.cborasn1.codec.cbor;

import dev.cborasn1.codec.io.ByteOutput;
import dev.cborasn1.codec.io.ByteWindow;
import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Limits;
import dev.cborasn1.codec.io.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A pull parser for a CBOR sequence. {@link #next} reads a head, and the caller then takes what belongs to it: a
 * string with {@link #readString}, a tag's item with another {@code next}, anything with {@link #skipContent}, or the
 * elements of an array or the entries of a map like this:
 *
 * <pre>{@code
 * long count = in.count();
 * for (long i = 0; in.hasElement(count, i); i++) { ... }
 * }</pre>
 *
 * <p>A {@code depth} is the number of arrays, maps and tags around an item, so 0 at the top. Whatever is not
 * well-formed is a {@link DataException} with its offset.
 */
public final class CborInput {
    private static final int INDEFINITE = 31;
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final ByteWindow window;
    private final Limits limits;

    // The cursor runs ahead of the window's own position, which catches up only when more bytes are needed.
    private byte[] array;
    private int position;
    private int limit;
    private long base;

    private int initialByte;
    private long argument;
    private long headOffset;

    private byte[] stringArray;
    private int stringFrom;
    private int stringLength;
    private @Nullable ByteOutput joined;

    private int holds;
    private long heldFrom;
    private @Nullable OutputStream copy;
    private long copiedTo;

    /** Takes the window over: nothing else may read from it afterwards. */
    public CborInput(ByteWindow window, Limits limits) {
        this.window = window;
        this.limits = limits;
        this.array = window.array();
        this.position = window.position();
        this.limit = window.limit();
        this.base = window.offsetOf(0);
        this.stringArray = array;
    }

    public CborInput(InputStream in, Limits limits) {
        this(new ByteWindow(in, limits), limits);
    }

    public CborInput(byte[] bytes, Limits limits) {
        this(new ByteWindow(bytes, 0, bytes.length, limits), limits);
    }

    public Limits limits() {
        return limits;
    }

    /** The offset of the next unread byte. */
    public long offset() {
        return base + position;
    }

    /** Whether any byte is left. Between top-level items, that means another item. */
    public boolean hasNext() throws IOException {
        return position < limit || refill(1);
    }

    /** The initial byte of the next head, which stays unread. */
    public int peek() throws IOException {
        if (position == limit && !refill(1)) {
            throw truncated(offset());
        }
        return array[position] & 0xff;
    }

    /** Reads a head and returns its major type. A break is an error here: see {@link #hasElement}. */
    public int next() throws IOException {
        int initial = peek();
        headOffset = base + position++;
        initialByte = initial;
        int info = initial & 31;
        if (info < 24) {
            argument = info;
        } else if (info == 24 && position < limit && initial < 0xe0) {
            argument = array[position++] & 0xff;
        } else {
            readLongArgument(info);
        }
        return initial >>> 5;
    }

    private void readLongArgument(int info) throws IOException {
        long value = 0;
        if (info < 28 && initialByte != 0xf8 && limit - position >= Long.BYTES) {
            int size = 1 << (info - 24);
            value = (long) WORDS.get(array, position) >>> (-Byte.SIZE * size);
            position += size;
        } else if (info < 28) {
            int size = 1 << (info - 24);
            // Step back while waiting for bytes, so that the whole head stays in the window for holdHead.
            position--;
            require(1 + size);
            for (int i = 1; i <= size; i++) {
                value = value << 8 | (array[position + i] & 0xff);
            }
            position += 1 + size;
            // RFC 8949 3.3.
            if (initialByte == 0xf8 && value < 32) {
                throw error("a simple value below 32 is written in two bytes");
            }
        } else if (info != INDEFINITE || major() < Cbor.BYTES || major() > Cbor.MAP) {
            throw badInitialByte();
        }
        argument = value;
    }

    /** RFC 8949 3 reserves the additional information 28 to 30, and 3.2 says where 31 may stand. */
    private DataException badInitialByte() {
        return error(
                initialByte == Cbor.BREAK
                        ? "a break stands where an item must be"
                        : String.format("no CBOR item starts with the byte %02X", initialByte));
    }

    /** The major type of the last head. */
    public int major() {
        return initialByte >>> 5;
    }

    /** The first byte of the last head, to compare with {@link Cbor#NULL} and its like. */
    public int initialByte() {
        return initialByte;
    }

    /** The unsigned argument of the last head: a value, a length, a tag number or the bits of a float. */
    public long argument() {
        return argument;
    }

    public long headOffset() {
        return headOffset;
    }

    public boolean isIndefinite() {
        return (initialByte & 31) == INDEFINITE;
    }

    /** The elements, entries or bytes that the last head declares, or -1 if indefinite. Never allocate from it. */
    public long count() {
        if (argument < 0) {
            throw truncated(headOffset);
        }
        return isIndefinite() ? -1 : argument;
    }

    /** Whether a container of that {@link #count} has an element at the index. Consumes the break if not. */
    public boolean hasElement(long count, long index) throws IOException {
        return count < 0 ? !readBreak() : index < count;
    }

    /** Consumes a break if one is next. */
    public boolean readBreak() throws IOException {
        if (peek() != Cbor.BREAK) {
            return false;
        }
        position++;
        return true;
    }

    /** The depth inside the array, map or tag just read, which stands at {@code depth}. Enforces the limit. */
    public int descend(int depth) {
        if (depth >= limits.maxDepth()) {
            throw limits.tooDeep().at(headOffset);
        }
        return depth + 1;
    }

    /** Whether the last head is an integer that {@link #longValue} can give. */
    public boolean isLong() {
        return major() <= Cbor.NEGATIVE && argument >= 0;
    }

    public long longValue() {
        return major() == Cbor.NEGATIVE ? ~argument : argument;
    }

    /** The value of the last head, which is of major type 0 or 1. */
    public BigInteger integerValue() {
        return integer(major() == Cbor.NEGATIVE, argument);
    }

    static BigInteger integer(boolean negative, long argument) {
        BigInteger low = BigInteger.valueOf(argument & Long.MAX_VALUE);
        BigInteger unsigned = argument < 0 ? low.setBit(63) : low;
        return negative ? unsigned.not() : unsigned;
    }

    /** Reads the content of the tag 2 or 3 that was just read (RFC 8949 3.4.3). */
    public BigInteger readBignum() throws IOException {
        boolean negative = argument == Cbor.TAG_NEGATIVE_BIGNUM;
        if (next() != Cbor.BYTES) {
            throw unexpected("the byte string of a bignum");
        }
        readString();
        if (stringLength > Limits.MAX_NUMBER_BYTES) {
            throw Limits.numberTooLong().at(headOffset);
        }
        BigInteger magnitude = new BigInteger(1, stringArray, stringFrom, stringLength);
        return negative ? magnitude.not() : magnitude;
    }

    public boolean isFloat() {
        return initialByte >= Cbor.FLOAT16 && initialByte <= Cbor.FLOAT64;
    }

    /** The value of the last head, which is a float of any width. */
    public double floatValue() {
        return switch (initialByte) {
            case Cbor.FLOAT16 -> Float.float16ToFloat((short) argument);
            case Cbor.FLOAT32 -> Float.intBitsToFloat((int) argument);
            default -> Double.longBitsToDouble(argument);
        };
    }

    /**
     * Reads the string whose head was just read, with its chunks joined, and checks that text is UTF-8. The bytes are
     * lent through {@link #stringArray}, {@link #stringFrom} and {@link #stringLength} until the next read.
     */
    public void readString() throws IOException {
        if (isIndefinite()) {
            joinChunks();
        } else {
            readChunk();
        }
    }

    /**
     * A short cut for names, which the caller will only compare. If a text string of less than 256 bytes is next and at
     * hand, it is read like {@link #readString}, but not checked for UTF-8 and not kept as the last head.
     */
    public boolean readShortText() {
        return readShort(Cbor.TEXT);
    }

    /** The same for a byte string. */
    public boolean readShortBytes() {
        return readShort(Cbor.BYTES);
    }

    /** The same for an unsigned integer of up to 32 bits. Returns -1 if something else is next. */
    public long readShortUnsigned() {
        if (limit - position < Long.BYTES) {
            return -1;
        }
        long word = (long) WORDS.get(array, position);
        int initial = (int) (word >>> 56);
        if (initial > 26) {
            return -1;
        }
        // Without branches, since the sizes of numbers in real data cannot be foreseen.
        int follows = (23 - initial) >> 31;
        int size = (1 << (initial - 24)) & follows;
        position += 1 + size;
        return word << (Byte.SIZE & follows) >>> (-Byte.SIZE * (size + 1 + follows));
    }

    private boolean readShort(int major) {
        int from = position + 1;
        int length = from < limit ? array[position] - (major << 5) : -1;
        if (length == 24) {
            length = array[from++] & 0xff;
        } else if (length < 0 || length > 24) {
            return false;
        }
        if (length > limit - from) {
            return false;
        }
        lend(array);
        stringFrom = from;
        stringLength = length;
        position = from + length;
        return true;
    }

    /** Storing a reference costs the garbage collector's barrier, and it is nearly always the same one. */
    @SuppressWarnings("ReferenceEquality")
    private void lend(byte[] bytes) {
        if (stringArray != bytes) {
            stringArray = bytes;
        }
    }

    private void readChunk() throws IOException {
        require(count());
        if (argument > limits.maxRecordSize()) {
            throw limits.tooLarge().at(headOffset);
        }
        lend(array);
        stringFrom = position;
        stringLength = (int) argument;
        position += stringLength;
        // RFC 8949 3.1, and for each chunk by itself 3.2.3.
        if (major() == Cbor.TEXT && !Texts.isUtf8(array, stringFrom, stringLength)) {
            throw error("a text string is not valid UTF-8");
        }
    }

    private void joinChunks() throws IOException {
        if (joined == null) {
            joined = new ByteOutput();
        }
        ByteOutput whole = joined;
        whole.setSize(0);
        int stringByte = initialByte;
        long stringOffset = headOffset;
        while (nextChunk(stringByte >>> 5)) {
            // Under a hold, the chunks stay in the window beside their joined copy.
            long held = whole.size() + (holds > 0 ? offset() - stringOffset : 0);
            if (count() > limits.maxRecordSize() - held) {
                throw limits.tooLarge().at(stringOffset);
            }
            readChunk();
            whole.write(stringArray, stringFrom, stringLength);
        }
        initialByte = stringByte;
        headOffset = stringOffset;
        stringArray = whole.array();
        stringFrom = 0;
        stringLength = whole.size();
    }

    /** Reads the head of the next chunk of an indefinite string of that major type, or else its break. */
    boolean nextChunk(int major) throws IOException {
        if (readBreak()) {
            return false;
        }
        // RFC 8949 3.2.3.
        if (next() != major || isIndefinite()) {
            throw error("a chunk is not a definite-length string of the same type as the whole");
        }
        return true;
    }

    public byte[] stringArray() {
        return stringArray;
    }

    public int stringFrom() {
        return stringFrom;
    }

    public int stringLength() {
        return stringLength;
    }

    /** {@link #readString}, as a copy. */
    public byte[] readBytes() throws IOException {
        readString();
        return Arrays.copyOfRange(stringArray, stringFrom, stringFrom + stringLength);
    }

    /** {@link #readString}, decoded. */
    public String readText() throws IOException {
        readString();
        return new String(stringArray, stringFrom, stringLength, StandardCharsets.UTF_8);
    }

    /** Passes over the next item, of any size, and checks that it is well-formed. */
    public void skipItem(int depth) throws IOException {
        next();
        skipContent(depth);
    }

    /** Passes over the rest of the item whose head was just read. */
    public void skipContent(int depth) throws IOException {
        switch (major()) {
            case Cbor.BYTES, Cbor.TEXT -> skipString();
            case Cbor.ARRAY, Cbor.MAP -> skipElements(descend(depth));
            case Cbor.TAG -> skipItem(descend(depth));
            default -> {}
        }
    }

    private void skipElements(int depth) throws IOException {
        boolean map = major() == Cbor.MAP;
        long count = count();
        for (long i = 0; hasElement(count, i); i++) {
            skipItem(depth);
            if (map) {
                skipItem(depth);
            }
        }
    }

    /** Passes over the string whose head was just read, without holding it. */
    public void skipString() throws IOException {
        if (argument > 0 && argument <= limit - position) {
            position += (int) argument;
        } else if (isIndefinite()) {
            int major = major();
            while (nextChunk(major)) {
                skipBytes(count());
            }
        } else {
            skipBytes(count());
        }
    }

    private void skipBytes(long count) throws IOException {
        long left = count;
        while (left > limit - position) {
            left -= limit - position;
            position = limit;
            require(1);
        }
        position += (int) left;
    }

    /**
     * Keeps the bytes from here on in memory until the matching {@link #release}, within Maximum Record Size, so that
     * {@link #seek} can return to them. Holds nest. Input that is all in memory needs none.
     *
     * @return the present offset
     */
    public long hold() {
        return holdFrom(offset());
    }

    /** Like {@link #hold}, from the head that {@link #next} has only just read. */
    public long holdHead() {
        return holdFrom(headOffset);
    }

    private long holdFrom(long offset) {
        if (holds++ == 0) {
            heldFrom = offset;
        }
        return offset;
    }

    public void release() {
        holds--;
    }

    /** Moves back or forth to an offset that has been reached before and is still held. */
    public void seek(long offset) {
        position = (int) Objects.checkIndex(offset - base, limit + 1L);
    }

    /** The bytes from a held offset to the present one. */
    public byte[] bytesSince(long offset) {
        return Arrays.copyOfRange(array, (int) (offset - base), position);
    }

    /** Copies the next item, of any size, byte for byte, and checks that it is well-formed. */
    public void copyItem(int depth, OutputStream out) throws IOException {
        startCopy(offset(), out);
        skipItem(depth);
        endCopy();
    }

    /** Sends the input to {@code out} as it is read, from the present or a held offset until {@link #endCopy}. */
    public void startCopy(long from, OutputStream out) {
        copy = out;
        copiedTo = from;
    }

    /** Brings the copy up to a held offset, and leaves out the bytes from there to the present one. */
    public void omitFromCopy(long from) throws IOException {
        copyUpTo(from);
        copiedTo = offset();
    }

    /** Brings the copy up to the present offset. */
    public void flushCopy() throws IOException {
        copyUpTo(offset());
    }

    public void endCopy() throws IOException {
        flushCopy();
        copy = null;
    }

    private void copyUpTo(long end) throws IOException {
        if (copy != null && end > copiedTo) {
            copy.write(array, (int) (copiedTo - base), (int) (end - copiedTo));
            copiedTo = end;
        }
    }

    private void require(long count) throws IOException {
        if (count > limit - position && !refill(count)) {
            throw truncated(headOffset);
        }
    }

    private boolean refill(long count) throws IOException {
        long cursor = offset();
        long keepFrom = holds > 0 ? Math.min(heldFrom, cursor) : cursor;
        copyUpTo(keepFrom);
        window.advance((int) (keepFrom - window.offset()));
        try {
            return window.request(cursor - keepFrom + Math.min(count, Integer.MAX_VALUE));
        } finally {
            array = window.array();
            limit = window.limit();
            base = window.offsetOf(0);
            position = (int) (cursor - base);
        }
    }

    private static DataException truncated(long offset) {
        return new DataException(offset, "the input ends inside a CBOR item");
    }

    /** A fault at the last head. */
    public DataException error(String reason) {
        return new DataException(headOffset, reason);
    }

    /** A fault at the last head: {@code expected a map, found an array}. */
    public DataException unexpected(String expected) {
        return error("expected " + expected + ", found " + describeHead());
    }

    /** The kind of the last head, in words and without its value. */
    public String describeHead() {
        return switch (major()) {
            case Cbor.UNSIGNED, Cbor.NEGATIVE -> "an integer";
            case Cbor.BYTES -> "a byte string";
            case Cbor.TEXT -> "a text string";
            case Cbor.ARRAY -> "an array";
            case Cbor.MAP -> "a map";
            case Cbor.TAG -> "tag " + Long.toUnsignedString(argument);
            default ->
                switch (initialByte) {
                    case Cbor.FALSE, Cbor.TRUE -> "a boolean";
                    case Cbor.NULL -> "null";
                    case Cbor.UNDEFINED -> "undefined";
                    default -> isFloat() ? "a float" : "a simple value";
                };
        };
    }
}
