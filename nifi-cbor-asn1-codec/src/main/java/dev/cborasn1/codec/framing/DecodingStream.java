package dev.cborasn1.codec.framing;

import dev.cborasn1.codec.io.DataException;
import java.io.IOException;
import java.io.InputStream;

/** A stream that undoes an outer encoding. After a fault in that encoding, nothing more can be read from it. */
abstract class DecodingStream extends InputStream {
    private boolean broken;

    /** As {@link #read(byte[], int, int)}, with a length of at least one. */
    abstract int decode(byte[] into, int from, int length) throws IOException;

    @Override
    public final int read(byte[] into, int from, int length) throws IOException {
        try {
            return length == 0 ? 0 : decode(into, from, length);
        } catch (DataException e) {
            broken = true;
            throw e;
        }
    }

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    final boolean isBroken() {
        return broken;
    }
}
