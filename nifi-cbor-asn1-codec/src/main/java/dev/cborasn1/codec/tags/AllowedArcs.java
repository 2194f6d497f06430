package dev.cborasn1.codec.tags;

import dev.cborasn1.codec.oid.Oids;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The branches of the OID tree that absolute OIDs may come from. */
public final class AllowedArcs {
    public static final AllowedArcs ANY = parse("");

    private final List<byte[]> prefixes = new ArrayList<>();
    // A root arc has no bytes of its own: it shares the first number with the arc below it.
    private final boolean[] roots = new boolean[3];
    private final boolean restricts;

    private AllowedArcs(List<String> arcs) {
        restricts = !arcs.isEmpty();
        for (String arc : arcs) {
            if (arc.matches("[012]")) {
                roots[Integer.parseInt(arc)] = true;
            } else {
                prefixes.add(Oids.parseAbsolute(arc));
            }
        }
    }

    /**
     * Reads dotted arcs with commas or white space between them. None at all allows any OID.
     *
     * @throws dev.cborasn1.codec.io.DataException if one is not an OID
     */
    public static AllowedArcs parse(String list) {
        return new AllowedArcs(Arrays.stream(list.split("[,\\s]+"))
                .filter(arc -> !arc.isEmpty())
                .toList());
    }

    boolean restricts() {
        return restricts;
    }

    /** Whether a valid absolute OID is one of the arcs or lies under one. */
    boolean contains(byte[] oid, int from, int length) {
        for (byte[] prefix : prefixes) {
            if (prefix.length <= length && Arrays.equals(prefix, 0, prefix.length, oid, from, from + prefix.length)) {
                return true;
            }
        }
        return roots[Math.min((oid[from] & 0xff) / 40, 2)];
    }
}
