package dev.cborasn1.codec.oid;

import dev.cborasn1.codec.io.ByteOutput;
import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Limits;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The contents of an OBJECT IDENTIFIER (X.690 8.19) or a RELATIVE-OID (8.20), and their dotted text. A fault is a
 * {@link DataException} without an offset, which the caller adds.
 */
public final class Oids {
    /** The bytes that 1.3.6.1.4.1, the arc of private enterprises, takes at the start of an OID. */
    public static final int ENTERPRISE_PREFIX_LENGTH = 5;

    private static final byte[] ENTERPRISE_PREFIX = {0x2b, 6, 1, 4, 1};
    private static final int LONG_ARC_BYTES = 9;
    private static final int LONG_ARC_DIGITS = 18;
    private static final int MOST_ARC_DIGITS = (int) (Limits.MAX_NUMBER_BYTES * 7 * Math.log10(2)) + 1;

    private Oids() {}

    /** Checks the contents of an absolute OID: one or more arcs, of any size. */
    public static void checkAbsolute(byte[] bytes, int from, int length) {
        if (length == 0) {
            throw new DataException("an absolute OID is empty");
        }
        checkRelative(bytes, from, length);
    }

    /** Checks zero or more arcs, of any size. RFC 9090 allows none, while ASN.1 asks for one. */
    public static void checkRelative(byte[] bytes, int from, int length) {
        int previous = 0;
        for (int i = from; i < from + length; i++) {
            int current = bytes[i];
            if (current == (byte) 0x80 && previous >= 0) {
                throw new DataException("an OID arc starts with the padding byte 80");
            }
            previous = current;
        }
        if (previous < 0) {
            throw new DataException("the last arc of an OID is unfinished");
        }
    }

    /** Whether an absolute OID is 1.3.6.1.4.1 or lies under it. */
    public static boolean hasEnterprisePrefix(byte[] bytes, int from, int length) {
        return length >= ENTERPRISE_PREFIX_LENGTH
                && bytes[from] == 0x2b
                && bytes[from + 1] == 6
                && bytes[from + 2] == 1
                && bytes[from + 3] == 4
                && bytes[from + 4] == 1;
    }

    public static void writeEnterprisePrefix(ByteOutput out) {
        out.write(ENTERPRISE_PREFIX);
    }

    /** The absolute OID that the contents of a tag 112 stand for. */
    public static byte[] withEnterprisePrefix(byte[] bytes, int from, int length) {
        byte[] whole = Arrays.copyOf(ENTERPRISE_PREFIX, ENTERPRISE_PREFIX_LENGTH + length);
        System.arraycopy(bytes, from, whole, ENTERPRISE_PREFIX_LENGTH, length);
        return whole;
    }

    /** Checks an absolute OID and gives it as {@code 2.5.4.6}. */
    public static String absoluteText(byte[] bytes, int from, int length) {
        checkAbsolute(bytes, from, length);
        return text(bytes, from, length, true);
    }

    /** Checks a relative OID and gives it as {@code 1.1.29}, with no leading dot. It may be empty. */
    public static String relativeText(byte[] bytes, int from, int length) {
        checkRelative(bytes, from, length);
        return text(bytes, from, length, false);
    }

    /** Checks the contents of a tag 112 and gives the whole OID, from 1.3.6.1.4.1 on. */
    public static String enterpriseText(byte[] bytes, int from, int length) {
        return absoluteText(withEnterprisePrefix(bytes, from, length), 0, ENTERPRISE_PREFIX_LENGTH + length);
    }

    private static String text(byte[] bytes, int from, int length, boolean absolute) {
        StringBuilder text = new StringBuilder(32);
        int i = from;
        while (i < from + length) {
            int start = i;
            long arc = 0;
            do {
                arc = arc << 7 | (bytes[i] & 0x7f);
            } while (bytes[i++] < 0);
            boolean small = i - start <= LONG_ARC_BYTES;
            long rootShare = 0;
            if (start > from) {
                text.append('.');
            } else if (absolute) {
                // X.690 8.19.4: the first number holds two arcs, as 40 * first + second.
                long root = small ? Math.min(arc / 40, 2) : 2;
                text.append(root).append('.');
                rootShare = 40 * root;
            }
            if (small) {
                text.append(arc - rootShare);
            } else {
                text.append(bigArc(bytes, start, i).subtract(BigInteger.valueOf(rootShare)));
            }
        }
        return text.toString();
    }

    /** The number that one whole SDNV holds. */
    public static BigInteger bigArc(byte[] bytes, int from, int to) {
        if (to - from > Limits.MAX_NUMBER_BYTES) {
            throw Limits.numberTooLong();
        }
        byte[] magnitude = new byte[to - from + 1];
        for (int i = to - 1, bit = 0; i >= from; i--, bit += 7) {
            int shifted = (bytes[i] & 0x7f) << (bit % 8);
            int index = magnitude.length - 1 - bit / 8;
            magnitude[index] |= (byte) shifted;
            magnitude[index - 1] |= (byte) (shifted >> 8);
        }
        return new BigInteger(1, magnitude);
    }

    /** The contents of the absolute OID written as {@code 2.5.4.6}. */
    public static byte[] parseAbsolute(String dotted) {
        ByteOutput out = new ByteOutput();
        writeAbsolute(dotted, out);
        return out.toByteArray();
    }

    /** The contents of the relative OID written as {@code 1.1.29} or {@code .1.1.29}. It may be empty. */
    public static byte[] parseRelative(String dotted) {
        ByteOutput out = new ByteOutput();
        writeRelative(dotted, out);
        return out.toByteArray();
    }

    /** Appends what {@link #parseAbsolute} gives. */
    public static void writeAbsolute(String dotted, ByteOutput out) {
        int rootEnd = arcEnd(dotted, 0);
        if (rootEnd == dotted.length()) {
            throw new DataException("an absolute OID needs at least two arcs");
        }
        int root = dotted.charAt(0) - '0';
        if (rootEnd > 1 || root > 2) {
            throw new DataException("the first arc of an OID must be 0, 1 or 2");
        }
        int end = arcEnd(dotted, 2);
        if (root < 2 && (end > 4 || Integer.parseInt(dotted, 2, end, 10) > 39)) {
            throw new DataException("the second arc of an OID under 0 or 1 must be below 40");
        }
        writeArc(dotted, 2, end, 40 * root, out);
        writeArcsAfter(dotted, end, out);
    }

    /** Appends what {@link #parseRelative} gives. */
    public static void writeRelative(String dotted, ByteOutput out) {
        if (!dotted.isEmpty()) {
            writeArcsAfter(dotted, dotted.charAt(0) == '.' ? 0 : -1, out);
        }
    }

    private static void writeArcsAfter(String dotted, int firstDot, ByteOutput out) {
        int dot = firstDot;
        while (dot < dotted.length()) {
            int end = arcEnd(dotted, dot + 1);
            writeArc(dotted, dot + 1, end, 0, out);
            dot = end;
        }
    }

    private static int arcEnd(String dotted, int start) {
        int end = start;
        while (end < dotted.length() && dotted.charAt(end) >= '0' && dotted.charAt(end) <= '9') {
            end++;
        }
        if (end == start || (end < dotted.length() && dotted.charAt(end) != '.')) {
            throw new DataException("an OID must be decimal numbers with dots between them");
        }
        if (end - start > 1 && dotted.charAt(start) == '0') {
            throw new DataException("an OID arc starts with a needless 0");
        }
        return end;
    }

    private static void writeArc(String dotted, int from, int to, int rootShare, ByteOutput out) {
        if (to - from <= LONG_ARC_DIGITS) {
            long arc = Long.parseLong(dotted, from, to, 10) + rootShare;
            for (int shift = (63 - Long.numberOfLeadingZeros(arc | 1)) / 7 * 7; shift > 0; shift -= 7) {
                out.write((int) (arc >>> shift) | 0x80);
            }
            out.write((int) arc & 0x7f);
        } else if (to - from <= MOST_ARC_DIGITS) {
            writeArc(new BigInteger(dotted.substring(from, to)).add(BigInteger.valueOf(rootShare)), out);
        } else {
            throw Limits.numberTooLong();
        }
    }

    /** Appends one number, which is not negative, in base 128. */
    public static void writeArc(BigInteger arc, ByteOutput out) {
        int groups = Math.max(1, (arc.bitLength() + 6) / 7);
        if (groups > Limits.MAX_NUMBER_BYTES) {
            throw Limits.numberTooLong();
        }
        for (int group = groups - 1; group >= 0; group--) {
            int bits = group > 0 ? 0x80 : 0;
            for (int bit = 0; bit < 7; bit++) {
                bits |= arc.testBit(7 * group + bit) ? 1 << bit : 0;
            }
            out.write(bits);
        }
    }
}
