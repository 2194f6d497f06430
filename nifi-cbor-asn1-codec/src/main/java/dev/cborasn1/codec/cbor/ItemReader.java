package dev.cborasn1.codec.cbor;

import dev.cborasn1.codec.io.Texts;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds one {@link CborItem}, and charges what it takes on the heap to Maximum Record Size. */
final class ItemReader {
    /** About what a node and the reference to it take. One byte of input can make one. */
    private static final int NODE_COST = 40;

    /** About what the array or list behind a string or a container adds. */
    private static final int HOLDER_COST = 32;

    /** What each byte of text beyond ASCII may take while it is decoded to UTF-16. */
    private static final long WIDE_TEXT_COST = 4;

    private final CborInput in;
    private long spent;

    ItemReader(CborInput in) {
        this.in = in;
    }

    CborItem read(int depth) throws IOException {
        int major = in.next();
        long offset = in.headOffset();
        charge(NODE_COST);
        return switch (major) {
            case Cbor.UNSIGNED, Cbor.NEGATIVE -> new CborItem.Int(offset, major == Cbor.NEGATIVE, in.argument());
            case Cbor.BYTES, Cbor.TEXT -> readString(offset);
            case Cbor.ARRAY -> new CborItem.Array(offset, readElements(in.descend(depth)));
            case Cbor.MAP -> new CborItem.Map(offset, readEntries(in.descend(depth)));
            case Cbor.TAG -> new CborItem.Tagged(offset, in.argument(), read(in.descend(depth)));
            default ->
                in.isFloat()
                        ? new CborItem.Real(offset, in.floatValue(), 16 << (in.initialByte() - Cbor.FLOAT16))
                        : new CborItem.Simple(offset, (int) in.argument());
        };
    }

    private CborItem readString(long offset) throws IOException {
        in.readString();
        byte[] bytes = in.stringArray();
        int from = in.stringFrom();
        int length = in.stringLength();
        boolean text = in.major() == Cbor.TEXT;
        charge(HOLDER_COST + (text && !Texts.isAscii(bytes, from, length) ? WIDE_TEXT_COST * length : length));
        return text
                ? new CborItem.Text(offset, new String(bytes, from, length, StandardCharsets.UTF_8))
                : new CborItem.Bytes(offset, Arrays.copyOfRange(bytes, from, from + length));
    }

    private List<CborItem> readElements(int depth) throws IOException {
        charge(HOLDER_COST);
        List<CborItem> elements = new ArrayList<>();
        long count = in.count();
        while (in.hasElement(count, elements.size())) {
            elements.add(read(depth));
        }
        return List.copyOf(elements);
    }

    private List<CborItem.Entry> readEntries(int depth) throws IOException {
        charge(HOLDER_COST);
        List<CborItem.Entry> entries = new ArrayList<>();
        long count = in.count();
        while (in.hasElement(count, entries.size())) {
            charge(HOLDER_COST);
            entries.add(new CborItem.Entry(read(depth), read(depth)));
        }
        return List.copyOf(entries);
    }

    private void charge(long bytes) {
        spent += bytes;
        if (spent > in.limits().maxRecordSize()) {
            throw in.limits().tooLarge().at(in.headOffset());
        }
    }
}
