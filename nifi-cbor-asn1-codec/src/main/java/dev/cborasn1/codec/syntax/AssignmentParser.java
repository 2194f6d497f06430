package dev.cborasn1.codec.syntax;

import dev.cborasn1.codec.syntax.ModuleSyntax.Assignment;
import dev.cborasn1.codec.syntax.ModuleSyntax.Parameter;
import dev.cborasn1.codec.syntax.Token.Kind;
import java.util.List;

/** Parses one assignment, and passes over what X.208 macros add to it. */
final class AssignmentParser {
    private static final String MACROS = "macros are passed over";

    private final TokenCursor in;
    private final TypeParser types;

    AssignmentParser(TokenCursor in) {
        this.in = in;
        this.types = new TypeParser(in);
    }

    Assignment assignment() {
        int start = in.mark();
        Token name = in.expect(Kind.WORD, "an assignment or 'END'");
        if (in.accept("MACRO")) {
            skipMacroDefinition(name);
            return new Assignment(name, List.of(), new TypeSyntax.Macro(name), null, in.since(start));
        }
        List<Parameter> parameters = in.at("{")
                ? in.group("{").split().stream()
                        .map(AssignmentParser::parameter)
                        .toList()
                : List.of();
        if (name.isLower() && in.at("::=") && in.at(1, "{")) {
            in.warn(name, "a value without a type is read as an OBJECT IDENTIFIER");
            TypeSyntax oid = new TypeSyntax.Builtin(in.next(), "OBJECT IDENTIFIER", List.of(), false);
            TokenRun arcs = in.braced();
            return new Assignment(name, parameters, oid, arcs, in.since(start));
        }
        if (in.accept("::=")) {
            if (name.isLower()) {
                in.warn(name, "type names that start with a small letter are kept as they are");
            }
            TypeSyntax type = types.type();
            if (mayBeMacro(type) && in.peek().isCapitals() && !atAssignment()) {
                type = macroType(name, type.at());
            }
            return new Assignment(name, parameters, type, null, in.since(start));
        }
        if (!in.at(Kind.WORD) && !in.at("[")) {
            throw in.peek().unexpected("'::='");
        }
        TypeSyntax governor = types.type();
        if (name.isLower() && mayBeMacro(governor) && !in.at("::=")) {
            in.warn(governor.at(), MACROS);
            governor = new TypeSyntax.Macro(governor.at());
            skipToAssignmentSign();
        }
        if (!in.accept("::=")) {
            throw governor.at().unexpected("'::=' after " + name);
        }
        if (name.isUpper() && in.peek().isUpper() && !in.at("TRUE") && !in.at("FALSE")) {
            // A stray word before a type assignment must not turn it into a value.
            throw governor.at().unexpected("'::=' after " + name);
        }
        TokenRun value = types.lastValue();
        return new Assignment(name, parameters, governor, value, in.since(start));
    }

    private static Parameter parameter(TokenRun run) {
        TokenCursor in = run.cursor();
        TypeSyntax governor = null;
        if (run.size() > 1) {
            governor = new TypeParser(in).type();
            in.expect(":");
        }
        Token name = in.expect(Kind.WORD, "the name of a parameter");
        in.expectEnd();
        return new Parameter(governor, name);
    }

    private void skipMacroDefinition(Token name) {
        in.warn(name, MACROS);
        in.expect("::=");
        if (!in.accept("BEGIN")) {
            types.reference();
            return;
        }
        in.skipTo("END");
        in.expect("END");
    }

    private static boolean mayBeMacro(TypeSyntax type) {
        return type instanceof TypeSyntax.Reference reference
                && reference.name().isCapitals()
                && reference.fields().isEmpty();
    }

    private void skipToAssignmentSign() {
        while (!in.atEnd() && !in.at("::=") && !in.at("END")) {
            in.skip();
        }
    }

    /** Whether the module goes on here, and not a macro's own notation. The next word is in capitals. */
    private boolean atAssignment() {
        if (in.at("END") || in.at("ENCODING-CONTROL") || in.at(1, "::=") || in.at(1, "MACRO")) {
            return true;
        }
        int start = in.mark();
        try {
            in.next();
            if (in.at("{")) {
                in.skip();
            }
            if (in.at("::=")) {
                return true;
            }
            types.type();
            return in.at("::=") && in.at(1, "{");
        } catch (SchemaException notAnAssignment) {
            return false;
        } finally {
            in.reset(start);
        }
    }

    /** Only its definition knows where a macro's notation ends, so the layout decides. */
    private TypeSyntax macroType(Token name, Token macro) {
        in.warn(macro, MACROS);
        if (macro.is("TEXTUAL-CONVENTION")) {
            // RFC 2579: the type is the one in the last clause.
            while (!in.atEnd() && !in.at("SYNTAX") && !in.at("::=")) {
                in.skip();
            }
            in.expect("SYNTAX");
            return types.type();
        }
        while (!in.atEnd() && !in.at("END") && !atNameAfterMacro(name)) {
            in.skip();
        }
        return new TypeSyntax.Macro(macro);
    }

    private boolean atNameAfterMacro(Token previous) {
        Token next = in.peek();
        boolean outdented = next.column() <= previous.column() && !next.isCapitals();
        boolean valueAssignment = next.isLower() && (in.at(2, "::=") || (in.at(1, "OBJECT") && in.at(3, "::=")));
        return next.isWord() && (outdented || valueAssignment || in.at(1, "::=") || in.at(1, "MACRO"));
    }
}
