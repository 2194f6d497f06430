package dev.cborasn1.codec.syntax;

/** A schema that cannot be used. Where the cause has a place, the message has the file, line, column and line text. */
public final class SchemaException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SchemaException(String message) {
        super(message);
    }

    SchemaException(SourceText source, int offset, String cause) {
        super(source.place(offset) + ": " + cause + "\n" + source.excerpt(offset));
    }
}
