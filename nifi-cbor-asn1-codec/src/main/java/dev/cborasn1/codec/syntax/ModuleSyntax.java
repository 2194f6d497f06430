package dev.cborasn1.codec.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A module as it is written.
 *
 * @param identifier what stands between the braces after its name
 * @param definition everything from DEFINITIONS to END
 */
public record ModuleSyntax(
        Token name,
        @Nullable TokenRun identifier,
        Tagging tagging,
        boolean extensibilityImplied,
        List<Import> imports,
        List<Assignment> assignments,
        TokenRun definition) {

    /** The module's tag default. */
    public enum Tagging {
        EXPLICIT,
        IMPLICIT,
        AUTOMATIC
    }

    public record Import(
            List<Token> symbols, Token module, @Nullable TokenRun identifier) {}

    /** A dummy reference of a parameterized assignment. */
    public record Parameter(@Nullable TypeSyntax governor, Token name) {}

    /**
     * A type or class when there is no {@code value}. Otherwise a value, object or set, which {@code type} governs.
     *
     * @param text the whole assignment
     */
    public record Assignment(
            Token name,
            List<Parameter> parameters,
            TypeSyntax type,
            @Nullable TokenRun value,
            TokenRun text) {}
}
