package dev.cborasn1.codec.cddl;

import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Limits;

/** The time, stack and heap that matching one input may take. Steps are earned by the byte, so time is linear. */
final class Budget {
    private static final long FIRST_STEPS = 5_000_000;
    private static final long STEPS_PER_BYTE = 200;

    /** Types and groups within each other. A level takes up to a kilobyte of a thread's default megabyte. */
    static final int NESTING = 600;

    /** Hashing or comparing this many bytes counts as one step. */
    private static final int BYTES_PER_STEP = 32;

    private final Limits limits;
    private long granted = FIRST_STEPS;
    private long spent;
    private int nesting;
    private long held;

    Budget(Limits limits) {
        this.limits = limits;
    }

    void earn(long bytes) {
        granted += bytes * STEPS_PER_BYTE;
    }

    long spent() {
        return spent;
    }

    void spend(long steps) {
        spent += steps;
        if (spent > granted) {
            throw new DataException("matching takes more than the fixed budget of " + FIRST_STEPS + " steps and "
                    + STEPS_PER_BYTE + " for each byte; the CDDL leaves too many ways to try");
        }
    }

    void spendOnBytes(long count) {
        spend(1 + count / BYTES_PER_STEP);
    }

    void enter() {
        spend(1);
        if (++nesting > NESTING) {
            throw tooDeep();
        }
    }

    void leave() {
        nesting--;
    }

    static DataException tooDeep() {
        return new DataException("matching nests types and groups past the fixed limit of " + NESTING + " levels");
    }

    /** Counts memory that is needed beside the item itself, until {@link #releaseTo} an earlier {@link #held}. */
    void hold(long bytes) {
        held += bytes;
        if (held > limits.maxRecordSize()) {
            throw limits.tooLarge();
        }
    }

    long held() {
        return held;
    }

    void releaseTo(long earlier) {
        held = earlier;
    }
}
