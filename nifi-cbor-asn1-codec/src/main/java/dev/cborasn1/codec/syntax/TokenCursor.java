package dev.cborasn1.codec.syntax;

import java.util.List;
import java.util.function.Supplier;

/** A position in a run of tokens. */
public final class TokenCursor {
    private final List<Token> tokens;
    private final int end;
    private final Warnings warnings;
    private int position;
    private int depth;

    TokenCursor(List<Token> tokens, int from, int end, Warnings warnings) {
        this.tokens = tokens;
        this.position = from;
        this.end = end;
        this.warnings = warnings;
    }

    public boolean atEnd() {
        return position >= end;
    }

    boolean hasMoreThan(int count) {
        return position + count < end;
    }

    /** The next token; at the end, the token after the run, for a message to point at. */
    public Token peek() {
        return peek(0);
    }

    public Token peek(int ahead) {
        return tokens.get(Math.min(position + ahead, end));
    }

    public boolean at(String spelling) {
        return at(0, spelling);
    }

    public boolean at(int ahead, String spelling) {
        return position + ahead < end && peek(ahead).is(spelling);
    }

    public boolean at(Token.Kind kind) {
        return at(0, kind);
    }

    public boolean at(int ahead, Token.Kind kind) {
        return position + ahead < end && peek(ahead).kind() == kind;
    }

    public Token next() {
        if (atEnd()) {
            throw peek().unexpected("more");
        }
        return tokens.get(position++);
    }

    public boolean accept(String spelling) {
        boolean found = at(spelling);
        if (found) {
            position++;
        }
        return found;
    }

    /** Takes a comma, with a warning if the list ends after it. */
    boolean acceptComma() {
        Token comma = peek();
        boolean found = accept(",");
        if (found && (atEnd() || at("}") || at("]"))) {
            warn(comma, "a comma at the end of a list is passed over");
        }
        return found;
    }

    public Token expect(String spelling) {
        if (!at(spelling)) {
            throw peek().unexpected("'" + spelling + "'");
        }
        return next();
    }

    public Token expect(Token.Kind kind, String what) {
        if (!at(kind)) {
            throw peek().unexpected(what);
        }
        return next();
    }

    public void expectEnd() {
        if (!atEnd()) {
            throw peek().unexpected(tokens.get(end).toString());
        }
    }

    /** Takes a pair of brackets and gives what is between them. */
    public TokenRun group(String opener) {
        Token open = expect(opener);
        if (open.closer == Token.UNCLOSED || open.closer >= end) {
            throw open.error("this " + open + " is never closed");
        }
        TokenRun inside = new TokenRun(tokens, position, open.closer, warnings);
        position = open.closer + 1;
        return inside;
    }

    /** Takes a pair of braces and gives them with what is between them. */
    TokenRun braced() {
        int start = position;
        group("{");
        return since(start);
    }

    /** Passes over one token, or over a pair of brackets. */
    void skip() {
        if (peek().opens()) {
            group(peek().text());
        } else {
            next();
        }
    }

    void skipTo(String word) {
        while (!atEnd() && !at(word)) {
            position++;
        }
    }

    public TokenRun rest() {
        int start = position;
        position = end;
        return since(start);
    }

    int mark() {
        return position;
    }

    void reset(int mark) {
        position = mark;
    }

    TokenRun since(int mark) {
        return new TokenRun(tokens, mark, position, warnings);
    }

    void warn(Token at, String message) {
        warnings.add(at, message);
    }

    /** Runs a parser that may call itself. */
    <T> T nested(Supplier<T> parser) {
        if (depth >= SchemaLimits.MAX_NESTING) {
            throw SchemaLimits.tooDeep(peek());
        }
        depth++;
        try {
            return parser.get();
        } finally {
            depth--;
        }
    }
}
