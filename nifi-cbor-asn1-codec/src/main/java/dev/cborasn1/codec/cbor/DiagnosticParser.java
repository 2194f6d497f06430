package dev.cborasn1.codec.cbor;

import dev.cborasn1.codec.io.ByteOutput;
import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Limits;
import java.math.BigInteger;
import java.util.HexFormat;

/** Encodes the part of diagnostic notation that serves as an identifier: integers, strings and tags. */
final class DiagnosticParser {
    /** The characters that JSON writes as a backslash and the letter at the same index in {@link #ESCAPES}. */
    static final String ESCAPED = "\"\\\b\f\n\r\t";

    static final String ESCAPES = "\"\\bfnrt";

    private final String text;
    private final CborOutput out = new CborOutput(new ByteOutput());
    private int position;

    DiagnosticParser(String text) {
        this.text = text;
    }

    byte[] parse() {
        int openTags = 0;
        while (parseValueOrTag()) {
            openTags++;
        }
        for (; openTags > 0; openTags--) {
            if (!take(")")) {
                throw expected("a closing parenthesis");
            }
        }
        skipSpace();
        if (position < text.length()) {
            throw expected("the end");
        }
        return out.buffer().toByteArray();
    }

    /** Returns true if it opened a tag, whose content comes next. */
    private boolean parseValueOrTag() {
        if (take("\"")) {
            parseText();
        } else if (take("h'")) {
            parseBytes();
        } else {
            BigInteger number = parseInteger();
            if (number.signum() >= 0 && number.bitLength() <= Long.SIZE && take("(")) {
                out.writeTag(number.longValue());
                return true;
            }
            out.writeInteger(number);
        }
        return false;
    }

    private BigInteger parseInteger() {
        boolean negative = take("-");
        int start = position;
        while (position < text.length() && text.charAt(position) >= '0' && text.charAt(position) <= '9') {
            position++;
        }
        if (position == start) {
            throw expected("an integer, a \"text\" or h'hex' string, or a tag");
        }
        if (position - start > Limits.MAX_NUMBER_DIGITS) {
            throw Limits.numberTooLong();
        }
        BigInteger magnitude = new BigInteger(text.substring(start, position));
        return negative ? magnitude.negate() : magnitude;
    }

    private void parseBytes() {
        ByteOutput bytes = new ByteOutput();
        while (!take("'")) {
            bytes.write(parseHex(2));
        }
        out.writeBytes(bytes.toByteArray());
    }

    private void parseText() {
        StringBuilder value = new StringBuilder();
        for (char c = nextInText(); c != '"'; c = nextInText()) {
            value.append(c == '\\' ? parseEscape() : c);
        }
        out.writeText(value.toString());
    }

    private char parseEscape() {
        char letter = nextInText();
        if (letter == 'u') {
            return (char) parseHex(4);
        }
        if (letter == '/') {
            return letter;
        }
        int index = ESCAPES.indexOf(letter);
        if (index < 0) {
            position--;
            throw expected("one of JSON's escapes");
        }
        return ESCAPED.charAt(index);
    }

    private char nextInText() {
        if (position == text.length()) {
            throw expected("a closing quote");
        }
        return text.charAt(position++);
    }

    private int parseHex(int digits) {
        int value = 0;
        for (int i = 0; i < digits; i++) {
            if (position == text.length() || !HexFormat.isHexDigit(text.charAt(position))) {
                throw expected("a hex digit");
            }
            value = value << 4 | HexFormat.fromHexDigit(text.charAt(position++));
        }
        return value;
    }

    private boolean take(String token) {
        skipSpace();
        boolean found = text.startsWith(token, position);
        position += found ? token.length() : 0;
        return found;
    }

    private void skipSpace() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
    }

    private DataException expected(String what) {
        return new DataException(
                "expected " + what + " at character " + (position + 1) + " of the diagnostic notation");
    }
}
