package dev.cborasn1.codec.tags;

import dev.cborasn1.codec.cbor.Cbor;
import dev.cborasn1.codec.oid.Oids;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keys with OIDs that one map has had so far. Each {@code add} returns false for a key met before. */
final class SeenKeys {
    private static final int FEW = 4;
    private static final int LONGEST_PACKED = 14;

    // Most maps have a few short OIDs. Those are packed into two longs each, behind their tag.
    private final long[] packed = new long[2 * FEW];
    private int packedLongs;
    private @Nullable Set<String> meanings;

    boolean addOid(int tag, byte[] bytes, int from, int length) {
        if (tag == Cbor.TAG_OID && Oids.hasEnterprisePrefix(bytes, from, length)) {
            int prefix = Oids.ENTERPRISE_PREFIX_LENGTH;
            return addOid(Cbor.TAG_ENTERPRISE_OID, bytes, from + prefix, length - prefix);
        }
        if (length <= LONGEST_PACKED) {
            long high = 0;
            long low = tag;
            for (int i = from; i < from + length; i++) {
                high = high << 8 | low >>> 56;
                low = low << 8 | (bytes[i] & 0xff);
            }
            for (int i = 0; i < packedLongs; i += 2) {
                if (packed[i] == high && packed[i + 1] == low) {
                    return false;
                }
            }
            if (packedLongs < packed.length) {
                packed[packedLongs++] = high;
                packed[packedLongs++] = low;
                return true;
            }
        }
        return add(KeyMeanings.ofOid(tag, bytes, from, length));
    }

    /** Adds a key that is more than a single OID, as {@link KeyMeanings} gives it. */
    boolean add(String meaning) {
        if (meanings == null) {
            meanings = new HashSet<>();
        }
        return meanings.add(meaning);
    }
}
