package dev.cborasn1.codec.cddl;

import dev.cborasn1.codec.cbor.Cbor;
import dev.cborasn1.codec.io.Texts;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Words for messages. They are bounded, and hold nothing from the data but the keys of maps. */
final class Descriptions {
    private static final int LEVELS_SHOWN = 4;
    private static final int ALTERNATIVES_SHOWN = 6;
    private static final int LONGEST_TYPE = 200;
    private static final int LONGEST_KEY = 80;
    private static final List<String> MAJOR_TYPES = List.of("uint", "nint", "bytes", "text", "#4", "#5", "#6", "#7");

    private Descriptions() {}

    static String mismatch(Type type, Item item) {
        boolean aboutValue = type instanceof Literal
                || type instanceof Type.Integers
                || type instanceof Type.Floats
                || type instanceof Type.Choice
                || type instanceof Type.Control
                || type instanceof Type.Pattern;
        return aboutValue
                ? item.describe() + " does not match " + of(type)
                : "expected " + of(type) + ", found " + item.describe();
    }

    static String of(Type type) {
        return Texts.printable(of(type, LEVELS_SHOWN), LONGEST_TYPE);
    }

    private static String of(Type type, int levels) {
        if (levels < 0) {
            return "...";
        }
        int rest = levels - 1;
        return switch (type) {
            case Literal literal -> literal.toString();
            case Rule rule -> rule.origin == Rule.Origin.INLINE ? of(rule.body, rest) : rule.name;
            case Type.Any any -> "any";
            case Type.Head head ->
                head.information() == Type.Head.ANY_INFORMATION
                        ? MAJOR_TYPES.get(head.major())
                        : "#" + head.major() + "." + head.information();
            case Type.Integers range -> range.low() + ".." + range.high();
            case Type.Floats range -> range.low() + (range.includesHigh() ? ".." : "...") + range.high();
            case Type.Simple simple -> "#7.<" + of(simple.number(), rest) + ">";
            case Type.Tagged tagged
            when tagged.content() instanceof Literal content -> "#6." + of(tagged.number(), rest) + "(" + content + ")";
            case Type.Tagged tagged ->
                tagged.number() instanceof Type.Any ? "a tag" : "tag " + of(tagged.number(), rest);
            case Type.ArrayOf array -> "an array";
            case Type.MapOf map -> "a map";
            case Type.Choice choice -> choice(choice.alternatives(), rest);
            case Type.Control control ->
                operand(control.target(), rest) + " " + control.operator() + " " + operand(control.controller(), rest);
            case Type.Pattern pattern -> operand(pattern.target(), rest) + " .regexp " + pattern.source();
        };
    }

    private static String choice(List<Type> alternatives, int levels) {
        if (alternatives.isEmpty()) {
            return "an empty choice";
        }
        StringBuilder words = new StringBuilder(of(alternatives.get(0), levels));
        int shown = 1;
        while (shown < Math.min(alternatives.size(), ALTERNATIVES_SHOWN) && words.length() < LONGEST_TYPE) {
            words.append(" / ").append(of(alternatives.get(shown++), levels));
        }
        return words + (shown < alternatives.size() ? " / ..." : "");
    }

    private static String operand(Type type, int levels) {
        String words = of(type, levels);
        return type instanceof Literal || type instanceof Rule ? words : "(" + words + ")";
    }

    /** A key as a step of a path. */
    static String step(Item key) {
        if (key.major() <= Cbor.NEGATIVE) {
            return String.valueOf(key.integer());
        }
        if (key.major() != Cbor.TEXT) {
            return "(" + key.describe() + ")";
        }
        ByteBuffer utf8 = key.bytes();
        String start = new String(
                utf8.array(), utf8.arrayOffset(), Math.min(utf8.limit(), 8 * LONGEST_KEY), StandardCharsets.UTF_8);
        return start.isEmpty() ? "\"\"" : Texts.printable(start, LONGEST_KEY);
    }

    /** A key in a sentence. */
    static String key(Item key) {
        return key.major() == Cbor.TEXT && key.size() > 0 ? '"' + step(key) + '"' : step(key);
    }
}
