package dev.cborasn1.codec.cddl;

import dev.cborasn1.codec.io.Texts;
import java.util.Locale;

/** The control operators of RFC 8610, RFC 9090 and RFC 9165, each named as it is written. */
enum Operator {
    SIZE,
    BITS,
    REGEXP,
    CBOR,
    CBORSEQ,
    WITHIN,
    AND,
    LT,
    LE,
    GT,
    GE,
    EQ,
    NE,
    DEFAULT,
    SDNV,
    SDNVSEQ,
    OID,
    PLUS,
    CAT,
    DET,
    FEATURE;

    static Operator of(Token token) {
        for (Operator operator : values()) {
            if (operator.toString().equals(token.text())) {
                return operator;
            }
        }
        throw token.place().error("the control operator " + Texts.quote(token.text()) + " is not supported");
    }

    /** Whether it makes a new value out of two, instead of narrowing a type. */
    boolean computes() {
        return this == PLUS || this == CAT || this == DET;
    }

    boolean orders() {
        return this == LT || this == LE || this == GT || this == GE;
    }

    @Override
    public String toString() {
        return "." + name().toLowerCase(Locale.ROOT);
    }
}
