package dev.cborasn1.codec.compile;

/** A piece of notation, and the scope in which its names are looked up. */
record Scoped<T>(T syntax, Scope scope) {
    <U> Scoped<U> with(U other) {
        return new Scoped<>(other, scope);
    }
}
