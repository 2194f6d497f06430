package dev.cborasn1.codec.syntax;

/** Fixed limits on a schema, each far above what published modules need. */
public final class SchemaLimits {
    /** Bytes of all files together, or characters of all texts. */
    public static final int MAX_SIZE = 16 << 20;

    /** Words, numbers and symbols outside comments, in all texts together. */
    public static final int MAX_TOKENS = 500_000;

    /** How deep brackets, types and values may nest, counting the references between them. */
    public static final int MAX_NESTING = 100;

    /** Characters of one name or number. */
    static final int MAX_TOKEN_LENGTH = 1000;

    private SchemaLimits() {}

    public static SchemaException tooLarge() {
        return new SchemaException("the schema is larger than the fixed limit of " + (MAX_SIZE >> 20) + " MB");
    }

    public static SchemaException tooDeep(Token at) {
        return at.error("the schema nests deeper than the fixed limit of " + MAX_NESTING);
    }
}
