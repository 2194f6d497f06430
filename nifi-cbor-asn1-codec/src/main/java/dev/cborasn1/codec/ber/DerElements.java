package dev.cborasn1.codec.ber;

import dev.cborasn1.codec.io.ByteOutput;
import java.util.Arrays;

/**
 * A stack of the elements written so far inside the open TLVs of a {@link DerOutput}, so that those of the innermost
 * can be put in order before it is closed. They must fill its contents without a gap.
 */
public final class DerElements {
    /** What one element takes here, with its share of the arrays for sorting. */
    public static final int BYTES_EACH = 4 * Integer.BYTES;

    private final DerOutput der;
    private int[] positions = new int[32];
    private int[] keys = new int[32];
    private int size;

    private int[] order = {};
    private int[] spare = {};
    private byte[] unsorted = {};

    public DerElements(DerOutput der) {
        this.der = der;
    }

    /** The key that gives the canonical order of tags (X.690 10.3). */
    public static int keyOf(int tag) {
        return Integer.rotateRight(tag, 2) ^ Integer.MIN_VALUE;
    }

    public int size() {
        return size;
    }

    public int key(int element) {
        return keys[element];
    }

    /** Notes the element that starts at a {@link DerOutput#position} and has just been written. */
    public void add(int position, int key) {
        if (size == positions.length) {
            positions = Arrays.copyOf(positions, size + size / 2);
            keys = Arrays.copyOf(keys, positions.length);
        }
        positions[size] = position;
        keys[size++] = key;
    }

    /** Forgets the elements from this one on. */
    public void forget(int first) {
        size = first;
    }

    /** Orders the elements from this one on by their keys. Those with equal keys keep their order. */
    public void sortByKey(int first) {
        sort(first, false);
    }

    /** Orders the elements from this one on by their bytes (X.690 11.6). */
    public void sortByEncoding(int first) {
        sort(first, true);
    }

    private void sort(int first, boolean byEncoding) {
        for (int i = first + 1; i < size; i++) {
            if (isAfter(i - 1, i, byEncoding)) {
                mergeSort(first, byEncoding);
                rewrite(size - first);
                return;
            }
        }
    }

    private boolean isAfter(int one, int other, boolean byEncoding) {
        if (!byEncoding) {
            return keys[one] > keys[other];
        }
        // No TLV is the start of another, so the padding that X.690 describes never decides.
        byte[] array = der.buffer().array();
        return Arrays.compareUnsigned(array, start(one), end(one), array, start(other), end(other)) > 0;
    }

    private int start(int element) {
        return der.indexOf(positions[element]);
    }

    private int end(int element) {
        return element + 1 < size ? start(element + 1) : der.buffer().size();
    }

    /** Leaves the elements' numbers in {@link #order}. The JDK sorts by a comparator only what is boxed. */
    private void mergeSort(int first, boolean byEncoding) {
        int count = size - first;
        if (order.length < count) {
            order = new int[positions.length];
            spare = new int[positions.length];
        }
        for (int i = 0; i < count; i++) {
            order[i] = first + i;
        }
        for (int run = 1; run < count; run *= 2) {
            for (int from = 0; from < count; from += 2 * run) {
                merge(from, Math.min(from + run, count), Math.min(from + 2 * run, count), byEncoding);
            }
            int[] merged = spare;
            spare = order;
            order = merged;
        }
    }

    private void merge(int from, int middle, int to, boolean byEncoding) {
        int left = from;
        int right = middle;
        for (int i = from; i < to; i++) {
            boolean takeRight = left == middle || (right < to && isAfter(order[left], order[right], byEncoding));
            spare[i] = takeRight ? order[right++] : order[left++];
        }
    }

    private void rewrite(int count) {
        ByteOutput out = der.buffer();
        int origin = der.indexOf(0);
        int length = der.position();
        if (unsorted.length < length) {
            unsorted = new byte[length + length / 8];
        }
        System.arraycopy(out.array(), origin, unsorted, 0, length);
        int at = origin;
        for (int i = 0; i < count; i++) {
            int elementLength = end(order[i]) - start(order[i]);
            System.arraycopy(unsorted, positions[order[i]], out.array(), at, elementLength);
            at += elementLength;
        }
    }
}
