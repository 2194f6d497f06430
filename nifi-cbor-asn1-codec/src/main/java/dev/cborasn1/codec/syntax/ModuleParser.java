package dev.cborasn1.codec.syntax;

import dev.cborasn1.codec.syntax.ModuleSyntax.Assignment;
import dev.cborasn1.codec.syntax.ModuleSyntax.Import;
import dev.cborasn1.codec.syntax.ModuleSyntax.Tagging;
import dev.cborasn1.codec.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the texts of one schema into modules, within {@link SchemaLimits} for all of them together. */
public final class ModuleParser {
    private static final String HEADER = "a module header such as 'Name DEFINITIONS IMPLICIT TAGS ::= BEGIN'";

    private final Warnings warnings;
    private int sizeLeft = SchemaLimits.MAX_SIZE;
    private int tokensLeft = SchemaLimits.MAX_TOKENS;

    public ModuleParser(Warnings warnings) {
        this.warnings = warnings;
    }

    /** Whether the text, after any comments, starts like a module. */
    public static boolean startsModule(String text) {
        Lexer lexer = new Lexer(new SourceText("", text), new Warnings(), SchemaLimits.MAX_TOKENS);
        try {
            List<Token> tokens = lexer.tokensUpTo("DEFINITIONS");
            return atHeader(new TokenCursor(tokens, 0, tokens.size() - 1, new Warnings()));
        } catch (SchemaException notAsn1) {
            return false;
        }
    }

    public List<ModuleSyntax> parse(String name, String text) {
        if (text.length() > sizeLeft) {
            throw SchemaLimits.tooLarge();
        }
        sizeLeft -= text.length();
        List<Token> tokens = new Lexer(new SourceText(name, text), warnings, tokensLeft).tokensUpTo("");
        tokensLeft -= tokens.size();
        TokenCursor in = new TokenCursor(tokens, 0, tokens.size() - 1, warnings);
        List<ModuleSyntax> modules = new ArrayList<>();
        while (!in.atEnd()) {
            if (!modules.isEmpty() && !definesMore(tokens.subList(in.mark(), tokens.size()))) {
                in.warn(in.peek(), "the text after the last END is passed over");
                break;
            }
            modules.add(module(in));
        }
        return modules;
    }

    private static boolean definesMore(List<Token> rest) {
        return rest.stream().anyMatch(token -> token.is("::=") || token.is("DEFINITIONS"));
    }

    private static boolean atHeader(TokenCursor in) {
        if (!in.at(Kind.WORD)) {
            return false;
        }
        in.next();
        moduleIdentifier(in);
        return in.at("DEFINITIONS");
    }

    private static @Nullable TokenRun moduleIdentifier(TokenCursor in) {
        TokenRun identifier = in.at("{") ? in.group("{") : null;
        if (in.at(Kind.STRING)) {
            in.next();
        }
        return identifier;
    }

    private static ModuleSyntax module(TokenCursor in) {
        Token name = in.expect(Kind.WORD, HEADER);
        TokenRun identifier = moduleIdentifier(in);
        int start = in.mark();
        if (!in.accept("DEFINITIONS")) {
            throw in.peek().unexpected("'DEFINITIONS' in " + HEADER);
        }
        skipEncodingDefault(in);
        Tagging tagging = tagging(in);
        skipEncodingDefault(in);
        boolean extensible = in.accept("EXTENSIBILITY");
        if (extensible) {
            in.expect("IMPLIED");
        }
        if (!in.accept("::=")) {
            throw in.peek().unexpected("EXPLICIT TAGS, IMPLICIT TAGS, AUTOMATIC TAGS, EXTENSIBILITY IMPLIED or '::='");
        }
        in.expect("BEGIN");
        List<Import> imports = new ArrayList<>();
        List<Assignment> assignments = new ArrayList<>();
        while (!in.accept("END")) {
            if (in.accept("EXPORTS")) {
                // Any name can be imported: a list that forgets one changes no value.
                symbols(in);
                endOfList(in);
            } else if (in.accept("IMPORTS")) {
                imports(in, imports);
            } else if (in.accept("ENCODING-CONTROL")) {
                while (!in.atEnd() && !in.at("END")) {
                    in.next();
                }
            } else if (in.at(";")) {
                in.warn(in.next(), "a stray semicolon is passed over");
            } else {
                assignments.add(new AssignmentParser(in).assignment());
            }
        }
        return new ModuleSyntax(name, identifier, tagging, extensible, imports, assignments, in.since(start));
    }

    private static void skipEncodingDefault(TokenCursor in) {
        if (in.at(1, "INSTRUCTIONS")) {
            in.next();
            in.next();
        }
    }

    private static Tagging tagging(TokenCursor in) {
        for (Tagging tagging : Tagging.values()) {
            if (in.accept(tagging.name())) {
                in.expect("TAGS");
                return tagging;
            }
        }
        return Tagging.EXPLICIT;
    }

    private static void imports(TokenCursor in, List<Import> imports) {
        while (in.at(Kind.WORD) && !atBody(in)) {
            List<Token> symbols = symbols(in);
            if (!in.accept("FROM")) {
                throw in.peek().unexpected("',' or 'FROM'");
            }
            Token module = in.expect(Kind.WORD, "the name of a module");
            TokenRun identifier = in.at("{") ? in.group("{") : null;
            // X.680 13.16: a value names the module unless it is the first symbol of the next list.
            boolean symbol = in.at(1, ",") || in.at(1, "FROM") || in.at(1, "{");
            if (identifier == null && ((in.peek().isLower() && !symbol) || in.at(1, "."))) {
                new TypeParser(in).reference();
            }
            if (in.accept("WITH")) {
                in.expect(Kind.WORD, "SUCCESSORS or DESCENDANTS");
            }
            if (in.at(",")) {
                in.warn(in.next(), "a comma after an imported module is passed over");
            }
            imports.add(new Import(symbols, module, identifier));
        }
        endOfList(in);
    }

    private static boolean atBody(TokenCursor in) {
        return in.at(1, "::=") || in.at("END") || in.at("IMPORTS");
    }

    private static void endOfList(TokenCursor in) {
        if (!in.accept(";")) {
            if (!atBody(in)) {
                throw in.peek().unexpected("';'");
            }
            in.warn(in.peek(), "the semicolon after IMPORTS or EXPORTS is missing");
        }
    }

    private static List<Token> symbols(TokenCursor in) {
        List<Token> symbols = new ArrayList<>();
        while (in.at(Kind.WORD) && !in.at("FROM") && !atBody(in)) {
            symbols.add(in.next());
            if (in.at("{")) {
                in.group("{").cursor().expectEnd();
            }
            Token next = in.peek();
            if (!in.accept(",")) {
                break;
            }
            if (in.at("FROM") || in.at(";")) {
                in.warn(next, "a comma at the end of a list is passed over");
            }
        }
        return symbols;
    }
}
