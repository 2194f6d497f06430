package dev.cborasn1.codec.plan;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A constraint that can be checked on one value. What is extensible, or cannot be checked (PATTERN, user-defined
 * constraints), is {@link #ANY}.
 */
public sealed interface Rule {
    Rule ANY = new AllOf(List.of());

    /**
     * Bounds on a number; inside {@link Size} on the size, and inside {@link Alphabet} on each code point. A single
     * number is a range too. Null is MIN or MAX.
     */
    record Range(
            @Nullable BigDecimal low,
            boolean lowExcluded,
            @Nullable BigDecimal high,
            boolean highExcluded) implements Rule {}

    /** One value of a text, OID, OCTET STRING, BOOLEAN or ENUMERATED type. */
    record Single(Value value) implements Rule {}

    record Size(Rule rule) implements Rule {}

    record Alphabet(Rule rule) implements Rule {}

    record AnyOf(List<Rule> rules) implements Rule {}

    record AllOf(List<Rule> rules) implements Rule {}

    /** The rule inside must be exact: where any part of it is unknown, leave the exclusion out. */
    record Not(Rule rule) implements Rule {}

    /** WITH COMPONENT, or one entry of WITH COMPONENTS. It is defined late, since a type may contain itself. */
    final class Inner implements Rule {
        private final String name;
        private Rule rule = ANY;

        /** The name is a component's, or empty for a list's element. */
        public Inner(String name) {
            this.name = name;
        }

        public String name() {
            return name;
        }

        public Rule rule() {
            return rule;
        }

        /** For the compiler, before the plan is shared. */
        public void define(Rule value) {
            rule = value;
        }
    }
}
