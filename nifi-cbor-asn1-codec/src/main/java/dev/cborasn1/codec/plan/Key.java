package dev.cborasn1.codec.plan;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A name encoded beforehand as a CBOR text string. It is kept in longs too, since four stores beat an array copy. */
public final class Key {
    /** {@link #copyTo} may overwrite this many bytes, however short the key is. */
    public static final int PADDED_SIZE = 32;

    private static final int LONGEST_NAME = 0xffff;
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private final byte[] encoded;
    private final int size;
    private final int headSize;
    private final long word0;
    private final long word1;
    private final long word2;
    private final long word3;

    /** The empty name gives a key of no bytes. */
    Key(String name) {
        byte[] text = name.getBytes(StandardCharsets.UTF_8);
        byte[] head = head(text.length);
        headSize = head.length;
        size = headSize + text.length;
        encoded = Arrays.copyOf(head, Math.max(size, PADDED_SIZE));
        System.arraycopy(text, 0, encoded, headSize, text.length);
        word0 = (long) WORDS.get(encoded, 0);
        word1 = (long) WORDS.get(encoded, 8);
        word2 = (long) WORDS.get(encoded, 16);
        word3 = (long) WORDS.get(encoded, 24);
    }

    private static byte[] head(int length) {
        if (length > LONGEST_NAME) {
            throw new IllegalArgumentException("a name is longer than " + LONGEST_NAME + " bytes");
        }
        if (length < 24) {
            return length == 0 ? new byte[0] : new byte[] {(byte) (0x60 | length)};
        }
        return length < 256 ? new byte[] {0x78, (byte) length} : new byte[] {0x79, (byte) (length >> 8), (byte) length};
    }

    public int size() {
        return size;
    }

    /** Writes the key and returns the index after it. There must be room for its size and for the padded size. */
    public int copyTo(byte[] target, int at) {
        if (size > PADDED_SIZE) {
            System.arraycopy(encoded, 0, target, at, size);
        } else {
            WORDS.set(target, at, word0);
            WORDS.set(target, at + 8, word1);
            WORDS.set(target, at + 16, word2);
            WORDS.set(target, at + 24, word3);
        }
        return at + size;
    }

    /** Whether these UTF-8 bytes spell the name. */
    public boolean isSpelled(byte[] utf8, int from, int length) {
        return length == size - headSize && Arrays.equals(encoded, headSize, size, utf8, from, from + length);
    }
}
