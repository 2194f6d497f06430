package dev.cborasn1.nifi.record;

import dev.cborasn1.codec.io.DataException;

/** The text of a telecom value that does not decode, such as {@code hex:2143FFFF}. No decoded value starts that way. */
final class MarkedHex {
    static final String MARK = "hex:";

    private MarkedHex() {}

    static String format(byte[] bytes, int from, int length) {
        return MARK + Binaries.HEX.formatHex(bytes, from, from + length);
    }

    static boolean isMarked(String text) {
        return text.startsWith(MARK);
    }

    static byte[] parse(String text) {
        try {
            return Binaries.HEX.parseHex(text, MARK.length(), text.length());
        } catch (IllegalArgumentException e) {
            throw new DataException("expected pairs of hexadecimal digits after " + MARK);
        }
    }
}
