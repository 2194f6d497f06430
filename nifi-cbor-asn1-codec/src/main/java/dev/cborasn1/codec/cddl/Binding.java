package dev.cborasn1.codec.cddl;

import java.util.List;

/** An expression with the generic arguments that are in force for it. {@link Resolver} makes each one once. */
final class Binding {
    final String name;
    final Rule.Origin origin;
    final Expression body;
    final List<Binding> arguments;

    Binding(String name, Rule.Origin origin, Expression body, List<Binding> arguments) {
        this.name = name;
        this.origin = origin;
        this.body = body;
        this.arguments = arguments;
    }
}
