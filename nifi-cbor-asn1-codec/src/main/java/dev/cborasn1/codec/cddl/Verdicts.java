package dev.cborasn1.codec.cddl;

import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The latest outcomes that were costly to find. Alternatives that share a recursive part would otherwise match it
 * again at every level, in exponential time.
 */
final class Verdicts {
    private static final int WORTH_KEEPING = 200;
    private static final int MOST_KEPT = 4096;

    /** Rules and groups are equal only to themselves. */
    private record Question(Object ruleOrGroup, long offset) {}

    private final LinkedHashMap<Question, Verdict> latest = new LinkedHashMap<>();

    record Verdict(@Nullable Mismatch mismatch) {}

    @Nullable
    Verdict recall(Object ruleOrGroup, Item item) {
        return latest.isEmpty() ? null : latest.get(new Question(ruleOrGroup, item.offset()));
    }

    void keep(Object ruleOrGroup, Item item, @Nullable Mismatch mismatch, long steps) {
        if (steps >= WORTH_KEEPING && item.offset() != Item.UNWRITTEN) {
            latest.put(new Question(ruleOrGroup, item.offset()), new Verdict(mismatch));
            if (latest.size() > MOST_KEPT) {
                latest.pollFirstEntry();
            }
        }
    }
}
