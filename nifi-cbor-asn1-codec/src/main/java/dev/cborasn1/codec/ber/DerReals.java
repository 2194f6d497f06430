package dev.cborasn1.codec.ber;

import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Limits;

/** Writes a REAL in the one form that X.690 11.3 allows for its base. */
public final class DerReals {
    private static final int NR3 = 0x03;
    private static final int PLUS_INFINITY = 0x40;
    private static final int MINUS_INFINITY = 0x41;
    private static final int NOT_A_NUMBER = 0x42;
    private static final int MINUS_ZERO = 0x43;
    private static final int BINARY = 0x80;
    private static final int NEGATIVE = 0x40;
    private static final int FRACTION_BITS = 52;
    private static final long LARGEST_EXPONENT = 999_999_999;

    private DerReals() {}

    /** Base 2 with an odd mantissa and no scaling, or a special value. */
    public static void binary(DerOutput der, int tag, double value) {
        if (Double.doubleToRawLongBits(value) == 0) {
            der.header(tag, 0);
        } else if (value == 0 || !Double.isFinite(value)) {
            int at = der.header(tag, 1);
            der.buffer().array()[at] = (byte) special(value);
        } else {
            int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - FRACTION_BITS;
            long mantissa = (long) Math.scalb(Math.abs(value), -exponent);
            int zeros = Long.numberOfTrailingZeros(mantissa);
            finite(der, tag, value < 0, mantissa >> zeros, exponent + zeros);
        }
    }

    private static int special(double value) {
        if (Double.isNaN(value)) {
            return NOT_A_NUMBER;
        }
        return value == 0 ? MINUS_ZERO : value > 0 ? PLUS_INFINITY : MINUS_INFINITY;
    }

    private static void finite(DerOutput der, int tag, boolean negative, long mantissa, int exponent) {
        int exponentLength = DerOutput.signedLength(exponent);
        int mantissaLength = DerOutput.unsignedLength(mantissa);
        int at = der.header(tag, 1 + exponentLength + mantissaLength);
        byte[] array = der.buffer().array();
        array[at] = (byte) (BINARY | (negative ? NEGATIVE : 0) | (exponentLength - 1));
        at = DerOutput.putBigEndian(array, at + 1, exponent, exponentLength);
        DerOutput.putBigEndian(array, at, mantissa, mantissaLength);
    }

    /** The NR3 form, {@code 15.E-1}, of a finite number laid out like {@link Double#toString}. */
    public static void decimal(DerOutput der, int tag, String text) {
        int marker = text.indexOf('E');
        int point = text.indexOf('.');
        int first = 0;
        int last = (marker < 0 ? text.length() : marker) - 1;
        while (first <= last && !isSignificant(text.charAt(first))) {
            first++;
        }
        if (first > last) {
            der.header(tag, 0);
            return;
        }
        while (!isSignificant(text.charAt(last))) {
            last--;
        }
        long exponent = (marker < 0 ? 0 : Long.parseLong(text, marker + 1, text.length(), 10))
                + (last < point ? point - last - 1 : point - last);
        if (Math.abs(exponent) > LARGEST_EXPONENT) {
            throw new DataException("the exponent of a REAL would have more than 9 digits in DER");
        }
        String nr3 = (text.startsWith("-") ? "-" : "")
                + text.substring(first, last + 1).replace(".", "")
                + (exponent == 0 ? ".E+" : ".E")
                + exponent;
        if (nr3.length() >= Limits.MAX_NUMBER_BYTES) {
            throw Limits.numberTooLong();
        }
        int at = der.header(tag, 1 + nr3.length());
        byte[] array = der.buffer().array();
        array[at] = NR3;
        for (int i = 0; i < nr3.length(); i++) {
            array[at + 1 + i] = (byte) nr3.charAt(i);
        }
    }

    private static boolean isSignificant(char character) {
        return character >= '1' && character <= '9';
    }
}
