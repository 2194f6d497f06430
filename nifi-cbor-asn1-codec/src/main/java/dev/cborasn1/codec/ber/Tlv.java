package dev.cborasn1.codec.ber;

import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Limits;

/** The header of the tag-length-value that was read last. One object serves a whole input. Faults carry no offset. */
public final class Tlv {
    public static final int INDEFINITE = -1;

    /** One tag byte, five of its number, and a length in the longest form of X.690 8.1.3.5. */
    public static final int LONGEST_HEADER = 1 + 5 + 127;

    private static final int END_OF_CONTENTS = 0;

    private int start;
    private int tag;
    private int identifier;
    private int contents;
    private long length;

    /** Reads a header whose contents must end by {@code limit}. */
    public void read(byte[] in, int at, int limit) {
        readHeader(in, at, limit);
        if (length > limit - contents) {
            throw overrun(limit - contents);
        }
    }

    /**
     * The tag of a header that has at most three bytes of it; else, or near the array's end, a negative number. With
     * {@link #afterShortTag} it lets a hot loop read the usual header in registers, and leave any other to {@link #read}.
     */
    public static int shortTag(byte[] in, int at) {
        if (at >= in.length - 3) {
            return Tag.NONE;
        }
        int number = in[at] & Tag.HIGH;
        if (number == Tag.HIGH) {
            number = in[at + 1] >= 0 ? in[at + 1] : (in[at + 1] & 0x7f) << 7 | in[at + 2];
        }
        return Tag.of(in[at] >> 6 & 3, number);
    }

    /** The index of the first byte of the length, after a {@link #shortTag}. */
    public static int afterShortTag(byte[] in, int at) {
        if ((in[at] & Tag.HIGH) != Tag.HIGH) {
            return at + 1;
        }
        return in[at + 1] >= 0 ? at + 2 : at + 3;
    }

    /** The tag that starts here, whatever follows it, or {@link Tag#NONE} if it is cut short or too large. */
    public static int tagAt(byte[] in, int at, int limit) {
        if (at >= limit) {
            return Tag.NONE;
        }
        int number = in[at] & Tag.HIGH;
        if (number == Tag.HIGH) {
            number = 0;
            int next = at;
            do {
                if (++next >= limit || number > Tag.MAX_NUMBER >> 7) {
                    return Tag.NONE;
                }
                number = number << 7 | (in[next] & 0x7f);
            } while (in[next] < 0);
        }
        return Tag.of(in[at] >> 6 & 3, number);
    }

    public static boolean isConstructed(byte[] in, int at) {
        return (in[at] & Tag.CONSTRUCTED) != 0;
    }

    /** Reads identifier and length octets (X.690 8.1.2 and 8.1.3). The contents need not be in the array. */
    public void readHeader(byte[] in, int at, int limit) {
        if (limit - at < 2) {
            throw cutHeader();
        }
        int first = in[at];
        int next = at + 1;
        int number = first & Tag.HIGH;
        start = at;
        identifier = first;
        if (number == Tag.HIGH) {
            number = 0;
            int part;
            do {
                if (next + 1 >= limit || number > Tag.MAX_NUMBER >> 7 || next - at > 5) {
                    throw badTag(next + 1 >= limit);
                }
                part = in[next++];
                number = number << 7 | (part & 0x7f);
            } while (part < 0);
        }
        tag = Tag.of(first >> 6 & 3, number);
        int shortLength = in[next];
        contents = next + 1;
        length = shortLength >= 0 ? shortLength : longLength(in, shortLength & 0x7f, limit);
    }

    private long longLength(byte[] in, int count, int limit) {
        if (count == 0) {
            // X.690 8.1.3.2 a.
            if (!isConstructed()) {
                throw new DataException("the primitive value " + Tag.toString(tag) + " has an indefinite length");
            }
            return INDEFINITE;
        }
        // X.690 8.1.3.5 c.
        if (count == 0x7f || count > limit - contents) {
            throw count == 0x7f ? new DataException("the length byte FF is reserved") : cutHeader();
        }
        long value = 0;
        for (int i = 0; i < count; i++) {
            if (value >>> 54 != 0) {
                throw new DataException("the length of " + Tag.toString(tag) + " is more than any file holds");
            }
            value = value << 8 | (in[contents++] & 0xff);
        }
        return value;
    }

    private static DataException cutHeader() {
        return new DataException("the data end where a tag and length should be");
    }

    private static DataException badTag(boolean cut) {
        return cut ? cutHeader() : new DataException("a tag number is larger than " + Tag.MAX_NUMBER);
    }

    /** The fault of a value that is longer than the room left for it. */
    public DataException overrun(long room) {
        return new DataException(
                Tag.toString(tag) + " declares " + length + " bytes, but only " + room + " are left for it");
    }

    /** The index of the tag. */
    public int start() {
        return start;
    }

    public int tag() {
        return tag;
    }

    public boolean isConstructed() {
        return (identifier & Tag.CONSTRUCTED) != 0;
    }

    public boolean isIndefinite() {
        return length < 0;
    }

    /** The index of the first byte of the contents. */
    public int contents() {
        return contents;
    }

    /** The length of the contents, or {@link #INDEFINITE}. */
    public long length() {
        return length;
    }

    /** The index after definite contents that {@link #read} has checked. */
    public int end() {
        return contents + (int) length;
    }

    /** Whether another value starts here, inside contents that end at {@code limit} or else with two zeros. */
    public static boolean hasMore(byte[] in, int at, int limit, boolean indefinite) {
        if (!indefinite) {
            return at < limit;
        }
        if (limit - at < 2) {
            throw missingEnd();
        }
        return (in[at] | in[at + 1]) != 0;
    }

    /** X.690 8.1.3.6. */
    public static DataException missingEnd() {
        return new DataException("a value of indefinite length has no end-of-contents mark");
    }

    /** The index after the value whose header was just read. It looks inside only where the length is indefinite. */
    public int findEnd(byte[] in, int limit, Limits limits) {
        return length >= 0 ? end() : walk(in, limit, limits, 0, false);
    }

    /** Checks the structure of the value whose header was just read, all the way down, and gives the index after it. */
    public int skip(byte[] in, int limit, Limits limits, int depth) {
        return walk(in, limit, limits, depth, true);
    }

    private int walk(byte[] in, int limit, Limits limits, int depth, boolean thorough) {
        requireValue();
        boolean indefinite = isIndefinite();
        if (!indefinite && !(thorough && isConstructed())) {
            return end();
        }
        if (depth >= limits.maxDepth()) {
            throw limits.tooDeep();
        }
        int end = indefinite ? limit : end();
        int at = contents;
        while (hasMore(in, at, end, indefinite)) {
            read(in, at, end);
            at = walk(in, end, limits, depth + 1, thorough);
        }
        return indefinite ? at + 2 : at;
    }

    /** Refuses the tag that X.690 8.1.5 reserves for the end of contents. */
    public void requireValue() {
        if (tag == END_OF_CONTENTS) {
            throw new DataException("a zero byte stands where a value should start");
        }
    }

    /** Checks that the bytes are exactly one value of sound structure, which stands at the given depth. */
    public void requireOne(byte[] in, int from, int count, Limits limits, int depth) {
        read(in, from, from + count);
        if (skip(in, from + count, limits, depth) != from + count) {
            throw new DataException("more bytes follow the one BER value that is expected");
        }
    }
}
