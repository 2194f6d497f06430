package dev.cborasn1.codec.framing;

/**
 * How to find the values in a file.
 *
 * @param fileHeaderLength bytes to pass over at the start
 * @param recordHeaderLength bytes to pass over before each value
 * @param maxGzipRatio how many times its own size gzip may expand to, once it has given 128 MB
 */
public record FramingOptions(Framing framing, int fileHeaderLength, int recordHeaderLength, int maxGzipRatio) {
    public static final FramingOptions DEFAULT = new FramingOptions(Framing.AUTO, 0, 0, 200);

    public FramingOptions with(Framing value) {
        return new FramingOptions(value, fileHeaderLength, recordHeaderLength, maxGzipRatio);
    }
}
