package dev.cborasn1.codec.plan;

import dev.cborasn1.codec.io.ByteOutput;
import dev.cborasn1.codec.io.DataException;
import java.util.Arrays;

/** Sends a BIT STRING in the form that sinks are promised. It keeps a buffer, so each source has its own. */
public final class BitStrings {
    /** Padding is output that costs the input nothing, so it is bounded. */
    private static final int MOST_PADDED_BITS = 1 << 16;

    private final ByteOutput scratch = new ByteOutput();

    /** {@code unusedBits} is from 0 to 7, and 0 if there are no bytes. */
    public void emit(Member member, byte[] bytes, int from, int length, int unusedBits, ValueSink sink) {
        long size = 8L * length - unusedBits;
        int fixed = member.constraints().fixedSize();
        boolean resize = fixed >= 0 && size != fixed;
        if (!resize && (unusedBits == 0 || (bytes[from + length - 1] & ((1 << unusedBits) - 1)) == 0)) {
            sink.bits(member, bytes, from, length, unusedBits);
            return;
        }
        scratch.setSize(0);
        scratch.write(bytes, from, length);
        if (length > 0) {
            scratch.array()[length - 1] &= (byte) (0xff << unusedBits);
        }
        if (!resize) {
            sink.bits(member, scratch.array(), 0, length, unusedBits);
            return;
        }
        // X.680 22.7: with named bits, trailing zeros carry no meaning.
        if (!member.type().hasNamedBits()
                || fixed > MOST_PADDED_BITS
                || significantBits(scratch.array(), 0, length) > fixed) {
            throw new DataException("expected a BIT STRING of " + fixed + " bits, found " + size);
        }
        int fixedLength = (fixed + 7) / 8;
        Arrays.fill(scratch.reserve(fixedLength), length, length + fixedLength, (byte) 0);
        sink.bits(member, scratch.array(), 0, fixedLength, -fixed & 7);
    }

    /** The number of bits up to and including the last one that is set. */
    public static long significantBits(byte[] bytes, int from, int length) {
        int last = length - 1;
        while (last >= 0 && bytes[from + last] == 0) {
            last--;
        }
        return last < 0 ? 0 : 8L * (last + 1) - Integer.numberOfTrailingZeros(bytes[from + last]);
    }
}
