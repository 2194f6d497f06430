package dev.cborasn1.codec.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constraint, a value set or an object set as it is written. They share their set arithmetic (X.680 50). */
public sealed interface SetSyntax {
    record Union(List<SetSyntax> parts) implements SetSyntax {}

    record Intersection(List<SetSyntax> parts) implements SetSyntax {}

    record Except(SetSyntax included, SetSyntax excluded) implements SetSyntax {}

    /** A set with an extension marker. A part that is left out is an empty union. */
    record Extensible(SetSyntax root, SetSyntax additions) implements SetSyntax {}

    /** ALL, and the constraints that are not interpreted: PATTERN, SETTINGS, CONSTRAINED BY and CONTAINING. */
    record Everything() implements SetSyntax {}

    /** A value, type, object or set; resolution tells which. */
    record Element(TokenRun run) implements SetSyntax {}

    /** An end is null for MIN and MAX, and open where it has a {@code <}. */
    record Range(
            @Nullable TokenRun low,
            boolean lowOpen,
            @Nullable TokenRun high,
            boolean highOpen) implements SetSyntax {}

    record Size(SetSyntax sizes) implements SetSyntax {}

    record Alphabet(SetSyntax characters) implements SetSyntax {}

    record WithComponent(SetSyntax constraint) implements SetSyntax {}

    record WithComponents(List<ComponentConstraint> components) implements SetSyntax {}

    record ComponentConstraint(Token name, SetSyntax constraint) {}

    /** A component relation (X.682 10.7). The object set is in its braces. */
    record Table(TokenRun objectSet, List<Selector> selectors) implements SetSyntax {}

    /** The level counts the dots after the {@code @}: 0 starts at the outermost type, 1 at the innermost. */
    record Selector(Token at, int level, List<Token> path) {}
}
