package dev.cborasn1.codec.compile;

import dev.cborasn1.codec.syntax.SchemaLimits;
import dev.cborasn1.codec.syntax.Token;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Bounds the time, memory and stack that one root type may take. Parameters and references let a short text stand for
 * a huge one, so work is counted as it is done. A step is about one token read or 16 bytes kept.
 */
final class Budget {
    private static final int MAX_STEPS = 3_000_000;

    /** The steps that one member of a plan stands for. */
    static final int MEMBER = 16;

    private final Set<Object> entered = new HashSet<>();
    private long spent;
    private long limit = MAX_STEPS;
    private int depth;

    void startRoot() {
        limit = spent + MAX_STEPS;
    }

    long spent() {
        return spent;
    }

    void spend(Token at, long steps) {
        spent += steps;
        if (spent > limit) {
            throw at.error("the type expands, through its parameters and references, past the fixed limit of "
                    + MAX_STEPS + " steps");
        }
    }

    /** A member or item keeps its name encoded, in several copies while it is built. */
    void spendOnMember(Token name) {
        spend(name, MEMBER + name.text().length() / 2);
    }

    /** Runs a step that may come back here. */
    <T> T nested(Token at, Supplier<T> step) {
        spend(at, 1);
        if (depth >= SchemaLimits.MAX_NESTING) {
            throw SchemaLimits.tooDeep(at);
        }
        depth++;
        try {
            return step.get();
        } finally {
            depth--;
        }
    }

    /** Runs a step that works out what {@code subject} is, and so must not need it. */
    <T> T defining(Object subject, Token name, Supplier<T> step) {
        if (!entered.add(subject)) {
            throw name.error(name + " is defined in terms of itself");
        }
        try {
            return nested(name, step);
        } finally {
            entered.remove(subject);
        }
    }
}
