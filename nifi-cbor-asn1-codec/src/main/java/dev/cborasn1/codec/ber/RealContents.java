package dev.cborasn1.codec.ber;

import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Limits;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;

/** Reads the contents of a REAL (X.690 8.5). */
public final class RealContents {
    private static final int LOWEST_BIT = Double.MIN_EXPONENT - (Double.PRECISION - 1);

    private RealContents() {}

    public static boolean isDecimal(byte[] in, int from, int length) {
        return length > 0 && (in[from] & 0xc0) == 0;
    }

    /** The number of ISO 6093, with a point for its decimal mark. */
    public static String decimal(byte[] in, int from, int length) {
        if (length > Limits.MAX_NUMBER_BYTES) {
            throw Limits.numberTooLong();
        }
        String text = new String(in, from + 1, length - 1, StandardCharsets.ISO_8859_1);
        if (in[from] < 1 || in[from] > 3 || !text.chars().allMatch(c -> "0123456789 +-.,eE".indexOf(c) >= 0)) {
            throw new DataException("a decimal REAL is not in one of the forms NR1, NR2 and NR3");
        }
        return text.strip().replace(',', '.');
    }

    /** The value of the binary and special forms. One that no double holds exactly is refused. */
    public static double binary(byte[] in, int from, int length) {
        if (length == 0) {
            return 0;
        }
        int first = in[from] & 0xff;
        if (first < 0x80) {
            return special(length == 1 ? first : 0);
        }
        if (length > Limits.MAX_NUMBER_BYTES) {
            throw Limits.numberTooLong();
        }
        int end = from + length;
        int at = from + 1;
        int exponentLength = (first & 3) < 3 ? (first & 3) + 1 : at < end ? in[at++] & 0xff : 0;
        int base = first >> 4 & 3;
        if (base == 3 || exponentLength == 0 || exponentLength >= end - at) {
            throw new DataException("a binary REAL has a reserved base, or lacks its exponent or mantissa");
        }
        BigInteger mantissa = new BigInteger(1, in, at + exponentLength, end - at - exponentLength);
        int bitsPerDigit = base == 0 ? 1 : base + 2;
        BigInteger exponent = new BigInteger(in, at, exponentLength)
                .multiply(BigInteger.valueOf(bitsPerDigit))
                .add(BigInteger.valueOf(first >> 2 & 3));
        double magnitude = mantissa.signum() == 0 ? 0 : exactly(mantissa, exponent);
        return (first & 0x40) == 0 ? magnitude : -magnitude;
    }

    private static double special(int code) {
        return switch (code) {
            case 0x40 -> Double.POSITIVE_INFINITY;
            case 0x41 -> Double.NEGATIVE_INFINITY;
            case 0x42 -> Double.NaN;
            case 0x43 -> -0.0;
            default -> throw new DataException("a REAL is none of the special values of X.690 8.5.9");
        };
    }

    private static double exactly(BigInteger mantissa, BigInteger exponent) {
        int zeros = mantissa.getLowestSetBit();
        int bits = mantissa.bitLength() - zeros;
        long lowest = exponent.bitLength() < Integer.SIZE ? exponent.longValue() + zeros : Integer.MIN_VALUE;
        if (bits > Double.PRECISION || lowest < LOWEST_BIT || lowest + bits - 1 > Double.MAX_EXPONENT) {
            throw new DataException("no 64-bit float holds this REAL exactly");
        }
        return Math.scalb(mantissa.shiftRight(zeros).doubleValue(), (int) lowest);
    }
}
