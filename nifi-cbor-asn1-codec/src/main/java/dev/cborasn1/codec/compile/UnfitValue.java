package dev.cborasn1.codec.compile;

import dev.cborasn1.codec.syntax.SchemaException;
import dev.cborasn1.codec.syntax.Token;

/** A value that is not written as its type asks. Whoever wanted it decides whether it can do without. */
final class UnfitValue extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Token at;

    UnfitValue(Token at, String cause) {
        super(cause, null, false, false);
        this.at = at;
    }

    static UnfitValue expected(String what, Token found) {
        return new UnfitValue(found, "expected " + what + ", found " + found);
    }

    Token at() {
        return at;
    }

    SchemaException toError() {
        return at.error(String.valueOf(getMessage()));
    }
}
