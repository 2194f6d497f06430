package dev.cborasn1.codec.syntax;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Words that a second pair of hyphens puts outside their comment by mistake, as in {@code -- see X.680 -- and so on}.
 * They run from those hyphens to the next pair or the end of the line.
 */
record StrayProse(int from, int to) {
    private static final Pattern NOTATION = Pattern.compile(
            "::=|[{}]|\\[\\s?[0-9A-Z]|\\(\\s?-?\\d+\\s?\\)|,$|\\b(OPTIONAL|DEFAULT|END)\\b|^[a-z][-\\w]*+\\s++[A-Z]");

    /** The text after a comment in which the offset lies, or null if no comment ends before it on its line. */
    static @Nullable StrayProse around(String text, int offset) {
        int from = offset;
        while (from > 0 && !SourceText.isLineBreak(text.charAt(from - 1)) && !text.startsWith("--", from - 2)) {
            from--;
        }
        return text.startsWith("--", from - 2) ? startingAt(text, from) : null;
    }

    static StrayProse startingAt(String text, int from) {
        int to = from;
        while (to < text.length() && !SourceText.isLineBreak(text.charAt(to)) && !text.startsWith("--", to)) {
            to++;
        }
        return new StrayProse(from, to);
    }

    /** Whether it has none of the marks of an assignment or a component, which must never be passed over. */
    boolean isHarmless(String text) {
        return !NOTATION.matcher(text.substring(from, to).strip()).find();
    }

    boolean hasSeveralWords(String text) {
        return text.substring(from, to).strip().indexOf(' ') > 0;
    }

    String blankedOut(String text) {
        return text.substring(0, from) + " ".repeat(to - from) + text.substring(to);
    }
}
