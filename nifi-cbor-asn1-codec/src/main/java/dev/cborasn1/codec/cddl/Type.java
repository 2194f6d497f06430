package dev.cborasn1.codec.cddl;

import dev.cborasn1.codec.cbor.Cbor;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;

/** A set of CBOR items, with names, generics and computed literals resolved. */
sealed interface Type
        permits Literal,
                Rule,
                Type.Any,
                Type.Head,
                Type.Integers,
                Type.Floats,
                Type.Simple,
                Type.Tagged,
                Type.ArrayOf,
                Type.MapOf,
                Type.Choice,
                Type.Control,
                Type.Pattern {
    Type ANY = new Any();

    record Any() implements Type {}

    /** The values that can be written with this major type and additional information, however they are written. */
    record Head(int major, int information) implements Type {
        static final int ANY_INFORMATION = -1;
        static final int INDEFINITE = 31;

        /** Past 31, the number after {@code #7.} is a simple value (RFC 9682 section 3.2). */
        static boolean exists(int major, int information) {
            return information < 28
                    || information > INDEFINITE
                    || (information == INDEFINITE && major >= Cbor.BYTES && major <= Cbor.MAP);
        }
    }

    /** Both bounds are included. */
    record Integers(BigInteger low, BigInteger high) implements Type {}

    record Floats(double low, double high, boolean includesHigh) implements Type {}

    /** Every {@link Head} of major type 7 whose number is among these. */
    record Simple(Type number) implements Type {}

    record Tagged(Type number, Type content) implements Type {}

    record ArrayOf(Group group) implements Type {}

    record MapOf(Group group) implements Type {}

    /**
     * Alternatives, sorted so that a long enumeration takes one look-up.
     *
     * @param values those that are one integer or string
     * @param others the rest
     */
    record Choice(List<Type> alternatives, Set<Value> values, List<Type> others) implements Type {}

    record Control(Type target, Operator operator, Type controller) implements Type {}

    record Pattern(Type target, Literal source, XsdRegex regex) implements Type {}
}
