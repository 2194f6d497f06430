package dev.cborasn1.codec.cddl;

import dev.cborasn1.codec.cbor.Cbor;
import dev.cborasn1.codec.cbor.CborInput;
import dev.cborasn1.codec.io.ByteOutput;
import dev.cborasn1.codec.io.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Copies of some CBOR, each well-formed and with one part replaced. */
public final class Damage {
    private static final int MOST_COPIES = 60;
    private static final int MOST_BYTES = 2_000_000;

    private record Span(int from, int to) {}

    private final byte[] cbor;
    private final CborInput in;
    private final List<Span> keys = new ArrayList<>();
    private final List<Span> scalars = new ArrayList<>();

    /** Looks at as many items of a sequence as give enough to damage. */
    private Damage(byte[] cbor) throws IOException {
        this.cbor = cbor;
        this.in = new CborInput(cbor, Limits.DEFAULT);
        while (in.hasNext() && scalars.size() < MOST_COPIES) {
            visit();
        }
    }

    public static List<byte[]> ofEachKey(byte[] cbor) throws IOException {
        Damage damage = new Damage(cbor);
        return damage.replace(damage.keys, Cddl.cbor("\"renamed\""));
    }

    public static List<byte[]> ofEachScalar(byte[] cbor) throws IOException {
        Damage damage = new Damage(cbor);
        return damage.replace(damage.scalars, Cddl.cbor("undefined"));
    }

    private void visit() throws IOException {
        int start = (int) in.offset();
        int major = in.next();
        if (major != Cbor.ARRAY && major != Cbor.MAP && major != Cbor.TAG) {
            in.skipContent(0);
            scalars.add(new Span(start, (int) in.offset()));
            return;
        }
        long count = major == Cbor.TAG ? 1 : in.count();
        for (long i = 0; in.hasElement(count, i); i++) {
            if (major == Cbor.MAP) {
                int key = (int) in.offset();
                in.skipItem(0);
                keys.add(new Span(key, (int) in.offset()));
            }
            visit();
        }
    }

    /** Spread evenly where there are too many. */
    private List<byte[]> replace(List<Span> spans, byte[] replacement) {
        List<byte[]> copies = new ArrayList<>();
        int wanted = Math.clamp(MOST_BYTES / cbor.length, 2, MOST_COPIES);
        for (int i = 0; i < spans.size(); i += Math.ceilDiv(spans.size(), wanted)) {
            ByteOutput copy = new ByteOutput();
            copy.write(cbor, 0, spans.get(i).from());
            copy.write(replacement);
            copy.write(cbor, spans.get(i).to(), cbor.length - spans.get(i).to());
            copies.add(copy.toByteArray());
        }
        return copies;
    }
}
