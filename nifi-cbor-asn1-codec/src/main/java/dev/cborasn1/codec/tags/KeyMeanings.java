package dev.cborasn1.codec.tags;

import dev.cborasn1.codec.cbor.Cbor;
import dev.cborasn1.codec.cbor.CborItem;
import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.oid.Oids;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import java.util.TreeMap;

/**
 * Turns map keys into strings that are equal exactly when the keys mean the same, however their OIDs are spelled.
 * Strings, unlike byte buffers, keep a hash set fast when their hash codes are made to collide.
 */
final class KeyMeanings {
    private static final int LONGEST_MEANING = 64;

    private KeyMeanings() {}

    static String ofOid(int tag, byte[] bytes, int from, int length) {
        if (tag == Cbor.TAG_OID && Oids.hasEnterprisePrefix(bytes, from, length)) {
            int prefix = Oids.ENTERPRISE_PREFIX_LENGTH;
            return ofOid(Cbor.TAG_ENTERPRISE_OID, bytes, from + prefix, length - prefix);
        }
        return (char) tag + new String(bytes, from, length, StandardCharsets.ISO_8859_1);
    }

    /** The meaning of any item. A map inside it must not repeat a key. */
    static String of(CborItem item, int imputed) {
        return shorten(
                switch (item) {
                    case CborItem.Bytes bytes
                    when imputed != OidWalker.NO_TAG -> ofOid(imputed, bytes.value(), 0, bytes.value().length);
                    case CborItem.Tagged tagged
                    when Cbor.isOidTag(tagged.tag()) -> of(tagged.content(), (int) tagged.tag());
                    case CborItem.Tagged tagged -> "#" + tagged.tag() + "(" + of(tagged.content(), OidWalker.NO_TAG);
                    case CborItem.Array array -> ofArray(array, imputed);
                    case CborItem.Map map -> ofMap(map, imputed);
                    default -> "=" + new String(item.encode(), StandardCharsets.ISO_8859_1);
                });
    }

    private static String ofArray(CborItem.Array array, int imputed) {
        StringBuilder meaning = new StringBuilder("[");
        for (CborItem element : array.elements()) {
            appendPart(meaning, of(element, imputed));
        }
        return meaning.toString();
    }

    private static String ofMap(CborItem.Map map, int imputed) {
        Map<String, String> sorted = new TreeMap<>();
        for (CborItem.Entry entry : map.entries()) {
            if (sorted.put(of(entry.key(), imputed), of(entry.value(), OidWalker.NO_TAG)) != null) {
                throw duplicate(entry.key().offset());
            }
        }
        StringBuilder meaning = new StringBuilder("{");
        sorted.forEach((key, value) -> {
            appendPart(meaning, key);
            appendPart(meaning, value);
        });
        return meaning.toString();
    }

    /** Replaces a long meaning with its digest, so that each level of a deep key does not copy all the levels below. */
    private static String shorten(String meaning) {
        if (meaning.length() <= LONGEST_MEANING) {
            return meaning;
        }
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(meaning.getBytes(StandardCharsets.ISO_8859_1));
            return "~" + new String(digest, StandardCharsets.ISO_8859_1);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    private static void appendPart(StringBuilder meaning, String part) {
        meaning.append(part.length()).append(':').append(part);
    }

    static DataException duplicate(long offset) {
        return new DataException(
                offset, "duplicate map key: an OID is the same key in every spelling (RFC 8949, section 5.6)");
    }
}
