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

    /** Null if the item matches. */
    @Nullable
    Mismatch match(Type type, Item item) {
        budget.enter();
        long held = budget.held();
        Mismatch mismatch = switch (type) {
            case Rule rule -> remembered(rule, type, item);
            case Type.Choice choice -> choice(choice, item);
            case Type.MapOf map when item.major() == Cbor.MAP -> remembered(map.group(), type, item);
            case Type.ArrayOf array when item.major() == Cbor.ARRAY -> remembered(array.group(), type, item);
            case Type.Tagged tagged -> tagged(tagged, item);
            case Type.Control control -> controls.match(control, item);
            case Type.Pattern pattern -> controls.match(pattern, item);
            case Type.Simple simple -> isSimple(simple, item) ? null : Mismatch.expected(type, item);
            default -> Scalars.contains(type, item) ? null : Mismatch.expected(type, item);
        };
        budget.releaseTo(held);
        budget.leave();
        return mismatch;
    }

    private @Nullable Mismatch remembered(Object ruleOrGroup, Type type, Item item) {
        Verdicts verdicts = item.document().verdicts;
        Verdicts.Verdict known = verdicts.recall(ruleOrGroup, item);
        if (known != null) {
            return known.mismatch();
        }
        long before = budget.spent();
        Mismatch mismatch;
        if (type instanceof Type.MapOf map) {
            mismatch = MapMatcher.match(this, map.group(), item);
        } else if (type instanceof Type.ArrayOf array) {
            mismatch = ArrayMatcher.match(this, array.group(), item);
        } else {
            Rule rule = (Rule) type;
            mismatch = named(rule, item, match(rule.body, item));
        }
        verdicts.keep(ruleOrGroup, item, mismatch, budget.spent() - before);
        return mismatch;
    }

    private static @Nullable Mismatch named(Rule rule, Item item, @Nullable Mismatch mismatch) {
        if (mismatch == null) {
            return null;
        }
        return switch (rule.origin) {
            case SCHEMA -> mismatch.inRule(rule.name);
            case PRELUDE -> mismatch.isPlain() ? Mismatch.expected(rule, item) : mismatch;
            case INLINE -> mismatch;
        };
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
