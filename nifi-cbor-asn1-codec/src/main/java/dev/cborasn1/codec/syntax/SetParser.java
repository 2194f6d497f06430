package dev.cborasn1.codec.syntax;

import dev.cborasn1.codec.syntax.SetSyntax.ComponentConstraint;
import dev.cborasn1.codec.syntax.SetSyntax.Selector;
import dev.cborasn1.codec.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses what stands between the parentheses of a constraint or the braces of a set. */
public final class SetParser {
    private static final SetSyntax NOTHING = new SetSyntax.Union(List.of());
    private static final SetSyntax EVERYTHING = new SetSyntax.Everything();
    private static final Set<String> AFTER_ELEMENT =
            Set.of("|", "UNION", "^", "INTERSECTION", "EXCEPT", ",", "!", "..", "...");

    private final TokenCursor in;

    /** It recurses only into brackets, whose depth the lexer has bounded. */
    private SetParser(TokenRun run) {
        this.in = run.cursor();
    }

    public static SetSyntax parse(TokenRun run) {
        return new SetParser(run).whole();
    }

    private SetSyntax parenthesized() {
        return parse(in.group("("));
    }

    private SetSyntax whole() {
        SetSyntax set = in.atEnd() || in.at("...") ? NOTHING : union();
        in.acceptComma();
        if (in.accept("...")) {
            boolean more = (in.acceptComma() || in.accept("|")) && !in.atEnd();
            set = new SetSyntax.Extensible(set, more ? union() : NOTHING);
            in.acceptComma();
        }
        if (!in.accept("!")) {
            in.expectEnd();
        }
        return set;
    }

    private SetSyntax union() {
        List<SetSyntax> parts = new ArrayList<>();
        do {
            parts.add(intersection());
        } while ((in.accept("|") || in.accept("UNION") || acceptCommaForBar()) && !in.at("..."));
        return parts.size() == 1 ? parts.getFirst() : new SetSyntax.Union(parts);
    }

    private boolean acceptCommaForBar() {
        if (!in.at(",") || in.at(1, "...") || !in.hasMoreThan(1)) {
            return false;
        }
        in.warn(in.next(), "a comma between the elements of a set is read as '|'");
        return true;
    }

    private SetSyntax intersection() {
        List<SetSyntax> parts = new ArrayList<>();
        do {
            SetSyntax included = element();
            parts.add(in.accept("EXCEPT") ? new SetSyntax.Except(included, element()) : included);
        } while (in.accept("^") || in.accept("INTERSECTION"));
        return parts.size() == 1 ? parts.getFirst() : new SetSyntax.Intersection(parts);
    }

    private SetSyntax element() {
        if (in.at("(")) {
            return parenthesized();
        } else if (in.accept("ALL")) {
            return EVERYTHING;
        } else if (in.accept("SIZE")) {
            return new SetSyntax.Size(parenthesized());
        } else if (in.accept("FROM")) {
            return new SetSyntax.Alphabet(parenthesized());
        } else if (in.accept("WITH")) {
            return in.accept("COMPONENT") ? new SetSyntax.WithComponent(parenthesized()) : withComponents();
        } else if (in.at("PATTERN")
                || in.at("SETTINGS")
                || in.at("CONSTRAINED")
                || in.at("CONTAINING")
                || in.at("ENCODED")) {
            operand();
            return EVERYTHING;
        }
        in.accept("INCLUDES");
        int start = in.mark();
        if (in.at("{")) {
            TokenRun objectSet = in.braced();
            if (in.at("{") && in.at(1, "@")) {
                return new SetSyntax.Table(
                        objectSet,
                        in.group("{").split().stream().map(SetParser::selector).toList());
            }
            in.reset(start);
        }
        TokenRun low = operand();
        boolean lowOpen = in.accept("<");
        if (in.at("...") && in.hasMoreThan(1) && !in.at(1, ",") && !in.at(1, "!")) {
            in.warn(in.next(), "three dots in a range are read as two");
        } else if (!in.accept("..")) {
            return new SetSyntax.Element(low);
        }
        boolean highOpen = in.accept("<");
        return new SetSyntax.Range(unless("MIN", low), lowOpen, unless("MAX", operand()), highOpen);
    }

    private static @Nullable TokenRun unless(String word, TokenRun run) {
        return run.size() == 1 && run.first().is(word) ? null : run;
    }

    private TokenRun operand() {
        int start = in.mark();
        while (!in.atEnd() && !atOperator()) {
            in.skip();
        }
        if (in.mark() == start) {
            throw in.peek().unexpected("a value, a type or an object");
        }
        return in.since(start);
    }

    private boolean atOperator() {
        String next = in.peek().text();
        return (AFTER_ELEMENT.contains(next) && in.at(next)) || (in.at("<") && in.at(1, ".."));
    }

    private SetSyntax withComponents() {
        in.expect("COMPONENTS");
        List<ComponentConstraint> components = new ArrayList<>();
        for (TokenRun item : in.group("{").split()) {
            SetParser parser = new SetParser(item);
            if (!parser.in.accept("...")) {
                Token name = parser.in.expect(Kind.WORD, "the name of a component");
                if (parser.in.at("(")) {
                    components.add(new ComponentConstraint(name, parser.parenthesized()));
                }
            }
        }
        return new SetSyntax.WithComponents(components);
    }

    private static Selector selector(TokenRun run) {
        TokenCursor in = run.cursor();
        Token at = in.expect("@");
        int level = 0;
        while (in.at(".") || in.at("..") || in.at("...")) {
            level += in.next().text().length();
        }
        List<Token> path = new ArrayList<>();
        do {
            path.add(in.expect(Kind.WORD, "the name of a component"));
        } while (in.accept("."));
        in.expectEnd();
        return new Selector(at, level, path);
    }
}
