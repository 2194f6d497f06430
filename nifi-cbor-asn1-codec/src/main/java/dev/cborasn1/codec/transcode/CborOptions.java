package dev.cborasn1.codec.transcode;

/**
 * How CBOR is written.
 *
 * @param preferredOids whether an OID under the enterprise prefix gets tag 112
 * @param cotxIdentifier unless empty, each item is wrapped in tag 1010 under this text
 */
public record CborOptions(boolean preferredOids, String cotxIdentifier) {
    public static final CborOptions DEFAULT = new CborOptions(false, "");
}
