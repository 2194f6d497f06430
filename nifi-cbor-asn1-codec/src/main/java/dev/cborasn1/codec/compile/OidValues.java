package dev.cborasn1.codec.compile;

import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.oid.Oids;
import dev.cborasn1.codec.plan.Value;
import dev.cborasn1.codec.syntax.Token;
import dev.cborasn1.codec.syntax.Token.Kind;
import dev.cborasn1.codec.syntax.TokenCursor;
import dev.cborasn1.codec.syntax.TokenRun;
import dev.cborasn1.codec.syntax.TypeParser;
import dev.cborasn1.codec.syntax.TypeSyntax.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The notation of OBJECT IDENTIFIER and RELATIVE-OID values (X.680 32 and 33). */
final class OidValues {
    /** The arcs that X.660 lets a name alone stand for, by the arcs above them. */
    private static final Map<List<String>, Map<String, Integer>> NAMED_ARCS = Map.of(
            List.of(),
            Map.of("itu-t", 0, "ccitt", 0, "itu-r", 0, "iso", 1, "joint-iso-itu-t", 2, "joint-iso-ccitt", 2),
            List.of("0"),
            Map.of(
                    "recommendation",
                    0,
                    "question",
                    1,
                    "administration",
                    2,
                    "network-operator",
                    3,
                    "identified-organization",
                    4),
            List.of("1"),
            Map.of("standard", 0, "registration-authority", 1, "member-body", 2, "identified-organization", 3));

    private static final List<String> RECOMMENDATIONS = List.of("0", "0");

    private final Compilation compilation;

    OidValues(Compilation compilation) {
        this.compilation = compilation;
    }

    private static @Nullable String namedArc(List<String> above, Token name) {
        if (above.size() > RECOMMENDATIONS.size()) {
            return null;
        }
        if (above.equals(RECOMMENDATIONS) && name.text().matches("[a-z]")) {
            return Integer.toString(name.text().charAt(0) - 'a' + 1);
        }
        Integer arc = NAMED_ARCS.getOrDefault(above, Map.of()).get(name.text());
        return arc == null ? null : arc.toString();
    }

    /** A module's identifier in a form that can be compared. No reference is followed. */
    static String literalText(TokenRun components) {
        List<String> arcs = new ArrayList<>();
        for (TokenCursor in = components.cursor(); !in.atEnd(); ) {
            Token token = in.next();
            if (token.kind() == Kind.NUMBER || (token.isWord() && !in.at("("))) {
                arcs.add(Objects.requireNonNullElse(namedArc(arcs, token), token.text()));
            }
        }
        return String.join(".", arcs);
    }

    Value compile(Scoped<TokenRun> notation, boolean absolute) {
        Token at = notation.syntax().first();
        if (!notation.syntax().isBraced()) {
            throw UnfitValue.expected("an object identifier in braces", at);
        }
        String dotted = String.join(".", append(notation, new ArrayList<>()));
        if (dotted.isEmpty()) {
            throw new UnfitValue(at, "an object identifier needs an arc");
        }
        try {
            return new Value.Oid(absolute ? Oids.parseAbsolute(dotted) : Oids.parseRelative(dotted));
        } catch (DataException e) {
            throw new UnfitValue(at, String.valueOf(e.getMessage()));
        }
    }

    /** Appends the arcs in braces, a number, or what a reference to either stands for. */
    private List<String> append(Scoped<TokenRun> notation, List<String> arcs) {
        TokenRun run = notation.syntax();
        TokenCursor in = (run.isBraced() ? run.insideBraces() : run).cursor();
        while (!in.atEnd()) {
            Token token = in.peek();
            compilation.budget.spend(token, 1 + token.text().length() / 4);
            String named = token.isWord() && !in.at(1, ".") ? namedArc(arcs, token) : null;
            if (in.at(Kind.NUMBER)) {
                arcs.add(in.next().text());
            } else if (!token.isWord()) {
                throw UnfitValue.expected("an arc", token);
            } else if (in.at(1, "(")) {
                in.next();
                arcs.add(
                        compilation.values.integer(notation.with(in.group("("))).toString());
            } else if (named != null) {
                in.next();
                arcs.add(named);
            } else {
                Reference reference = new TypeParser(in).reference();
                Definition definition = compilation.resolver.value(reference, notation.scope());
                compilation.budget.defining(
                        definition, definition.name(), () -> append(Objects.requireNonNull(definition.value()), arcs));
            }
        }
        return arcs;
    }
}
