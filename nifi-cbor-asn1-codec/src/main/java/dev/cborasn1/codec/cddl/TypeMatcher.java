package dev.cborasn1.codec.cddl;

import dev.cborasn1.codec.cbor.Cbor;
import dev.cborasn1.codec.io.Limits;
import org.jspecify.annotations.Nullable;

/** Matches items against types (RFC 8610 appendix C). */
final class TypeMatcher {
    private final Budget budget;
    private final Controls controls;

    TypeMatcher(Budget budget, Limits limits) {
        this.budget = budget;
        this.controls = new Controls(this, budget, limits);
    }

    boolean accepts(Type type, Item item) {
        return match(type, item) == null;
    }

    /** Null if the item matches. Names are followed in a loop, to leave the stack to what really nests. */
    @Nullable
    Mismatch match(Type type, Item item) {
        Type body = type;
        Rule nearest = null;
        Rule predefined = null;
        while (body instanceof Rule rule) {
            budget.spend(1);
            nearest = rule.origin == Rule.Origin.SCHEMA ? rule : nearest;
            predefined = rule.origin == Rule.Origin.PRELUDE ? rule : predefined;
            body = rule.body;
        }
        Verdicts verdicts = item.document().verdicts;
        Verdicts.Verdict known = verdicts.recall(body, item);
        Mismatch mismatch;
        if (known != null) {
            budget.spend(1);
            mismatch = known.mismatch();
        } else {
            long before = budget.spent();
            long held = budget.held();
            budget.enter();
            mismatch = matchBody(body, item);
            budget.leave();
            budget.releaseTo(held);
            verdicts.keep(body, item, mismatch, budget.spent() - before);
        }
        if (mismatch != null && predefined != null && mismatch.isPlain()) {
            mismatch = Mismatch.expected(predefined, item);
        }
        return mismatch == null || nearest == null ? mismatch : mismatch.inRule(nearest.name);
    }

    /** A pattern switch would do, but its compiled frame takes several times the stack. */
    private @Nullable Mismatch matchBody(Type type, Item item) {
        if (type instanceof Type.Choice choice) {
            return choice(choice, item);
        }
        if (type instanceof Type.MapOf map && item.major() == Cbor.MAP) {
            return MapMatcher.match(this, map.group(), item);
        }
        if (type instanceof Type.ArrayOf array && item.major() == Cbor.ARRAY) {
            return ArrayMatcher.match(this, array.group(), item);
        }
        if (type instanceof Type.Tagged tagged) {
            return tagged(tagged, item);
        }
        if (type instanceof Type.Control control) {
            return controls.match(control, item);
        }
        if (type instanceof Type.Pattern pattern) {
            return controls.match(pattern, item);
        }
        boolean matches = type instanceof Type.Simple simple ? isSimple(simple, item) : Scalars.contains(type, item);
        return matches ? null : Mismatch.expected(type, item);
    }

    private @Nullable Mismatch choice(Type.Choice choice, Item item) {
        if (!choice.values().isEmpty()
                && item.major() <= Cbor.TEXT
                && choice.values().contains(item.value())) {
            return null;
        }
        Mismatch deepest = null;
        for (Type alternative : choice.others()) {
            Mismatch mismatch = match(alternative, item);
            if (mismatch == null) {
                return null;
            }
            deepest = Mismatch.deeper(deepest, mismatch);
        }
        return deepest == null || deepest.isPlain() ? Mismatch.expected(choice, item) : deepest;
    }

    private @Nullable Mismatch tagged(Type.Tagged tagged, Item item) {
        if (item.major() != Cbor.TAG || !accepts(tagged.number(), item.number(item.argument()))) {
            return Mismatch.expected(tagged, item);
        }
        Mismatch mismatch = match(tagged.content(), item.content());
        return mismatch == null ? null : mismatch.inTag();
    }

    /** Besides its own number, an item goes by the additional information of every head that can hold it. */
    private boolean isSimple(Type.Simple simple, Item item) {
        if (item.major() != Cbor.SIMPLE) {
            return false;
        }
        for (int information = Scalars.ONE_BYTE; information <= Scalars.EIGHT_BYTES; information++) {
            if (Scalars.isSimple(information, item) && accepts(simple.number(), item.number(information))) {
                return true;
            }
        }
        return !item.isFloat() && accepts(simple.number(), item.number(item.argument()));
    }
}
