package dev.cborasn1.codec.plan;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds things by the UTF-8 bytes of their names, so that a source need not make a String of each key. */
final class Spellings<T> {
    private final List<T> things = new ArrayList<>();
    private final List<byte[]> names = new ArrayList<>();

    /** Open addressing, at most half full. A slot holds a thing's index plus 1, or 0 if it is free. */
    private final int[] slots;

    Spellings(Map<String, T> byName) {
        slots = new int[4 * Integer.highestOneBit(byName.size() | 1)];
        byName.forEach((name, thing) -> {
            byte[] utf8 = name.getBytes(StandardCharsets.UTF_8);
            int slot = slotOf(utf8, 0, utf8.length);
            things.add(thing);
            names.add(utf8);
            slots[slot] = things.size();
        });
    }

    @Nullable
    T find(byte[] utf8, int from, int length) {
        int found = slots[slotOf(utf8, from, length)];
        return found == 0 ? null : things.get(found - 1);
    }

    /** The slot that holds the name, or else the free one where it belongs. */
    private int slotOf(byte[] utf8, int from, int length) {
        int hash = 0;
        for (int i = from; i < from + length; i++) {
            hash = 31 * hash + utf8[i];
        }
        int slot = (hash * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
        while (slots[slot] != 0) {
            byte[] name = names.get(slots[slot] - 1);
            if (Arrays.equals(name, 0, name.length, utf8, from, from + length)) {
                break;
            }
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
