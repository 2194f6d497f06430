package dev.cborasn1.nifi.processors;

import dev.cborasn1.codec.cbor.Cbor;
import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.tags.CotxIdentifier;
import java.util.Map;

/** How a COTX type identifier travels in attributes, from UnwrapCotx to WrapCotx. */
final class CotxAttributes {
    static final String TYPE = "cotx.type";
    static final String FORMAT = "cotx.type.format";
    static final String TYPE_DESCRIPTION =
            "The type identifier: printable text as it is, anything else in CBOR diagnostic notation";
    static final String FORMAT_DESCRIPTION = "How cotx.type is written: text or diagnostic";
    static final String MIME_TYPE_DESCRIPTION = "application/cbor for one item, else application/cbor-seq";

    static final String TEXT = "text";
    static final String DIAGNOSTIC = "diagnostic";

    private CotxAttributes() {}

    /** The attributes of a FlowFile with that many items of one type. */
    static Map<String, String> of(CotxIdentifier type, long items) {
        return Map.of(
                TYPE,
                type.text(),
                FORMAT,
                type.diagnostic() ? DIAGNOSTIC : TEXT,
                Outcomes.MIME_TYPE,
                Cbor.mediaType(items));
    }

    /** Whether the name of a format means diagnostic notation. An empty one means text. */
    static boolean isDiagnostic(String format) {
        if (!format.isEmpty() && !format.equals(TEXT) && !format.equals(DIAGNOSTIC)) {
            throw new DataException("Identifier Format must be text or diagnostic");
        }
        return format.equals(DIAGNOSTIC);
    }
}
