package dev.cborasn1.codec.syntax;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What was accepted although it is not legal. Each message is kept once for a file, with its first place. */
public final class Warnings {
    private static final int MOST = 1000;

    private record Key(SourceText source, String message) {}

    private final Map<Key, Integer> offsets = new LinkedHashMap<>();

    public void add(Token at, String message) {
        add(at.source(), at.offset(), message);
    }

    synchronized void add(SourceText source, int offset, String message) {
        if (offsets.size() < MOST) {
            offsets.putIfAbsent(new Key(source, message), offset);
        }
    }

    /** Takes back what an attempt to read the text has added. */
    synchronized void forget(SourceText source) {
        offsets.keySet().removeIf(key -> key.source() == source);
    }

    public synchronized List<String> messages() {
        return offsets.entrySet().stream()
                .map(entry -> entry.getKey().source().place(entry.getValue()) + ": "
                        + entry.getKey().message())
                .toList();
    }
}
