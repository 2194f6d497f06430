package dev.cborasn1.codec.io;

/**
 * What a parser may spend on one input.
 *
 * @param maxDepth how deep values may nest
 * @param maxRecordSize the most bytes that are held in memory at once
 */
public record Limits(int maxDepth, int maxRecordSize) {
    public static final int HIGHEST_DEPTH = 10_000;

    /** Parsers recurse. This depth fits Java's default stack; past the stack's end, input is refused. */
    public static final int DEFAULT_STACK_DEPTH = 600;

    public static final int HIGHEST_RECORD_SIZE = 1 << 30;

    /** The bytes of one number or OID arc. Turning them into digits takes more than linear time. */
    public static final int MAX_NUMBER_BYTES = 16 * 1024;

    /** The decimal digits that so many bytes always hold. */
    public static final int MAX_NUMBER_DIGITS = (int) (MAX_NUMBER_BYTES * Byte.SIZE * Math.log10(2));

    public static final Limits DEFAULT = new Limits(128, 64 << 20);

    public Limits {
        if (maxDepth < 1 || maxDepth > HIGHEST_DEPTH) {
            throw new IllegalArgumentException("Maximum Depth must be from 1 to " + HIGHEST_DEPTH);
        }
        if (maxRecordSize < 1 || maxRecordSize > HIGHEST_RECORD_SIZE) {
            throw new IllegalArgumentException("Maximum Record Size must be from 1 byte to 1 GB");
        }
    }

    public DataException tooDeep() {
        return new DataException("values nest more than " + maxDepth + " deep (Maximum Depth)");
    }

    /**
     * The most bytes of a value that is held in several forms at once, such as a string that is joined and then widened.
     * It is a quarter of the limit, but a small limit is left as it is.
     */
    public int maxCopiedSize() {
        return Math.max(maxRecordSize / 4, Math.min(maxRecordSize, DEFAULT.maxRecordSize / 4));
    }

    public void requireCopyFits(long size) {
        if (size > maxCopiedSize()) {
            throw new DataException("a value that must be copied has more than " + maxCopiedSize()
                    + " bytes, which is its share of Maximum Record Size");
        }
    }

    public DataException tooLarge() {
        return new DataException(
                "more than " + maxRecordSize + " bytes would have to be held at once (Maximum Record Size)");
    }

    public static DataException numberTooLong() {
        return new DataException("a number is longer than the fixed limit of " + MAX_NUMBER_BYTES + " bytes");
    }
}
