package dev.cborasn1.codec.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The selector values of the structures that a source is inside. On entering a structure with selectors, a source
 * takes a {@link #mark}, looks ahead for each and sends its value to {@link #capture}; on leaving it calls
 * {@link #release}. So a selector may stand after its open type. Nothing is allocated once it is warm.
 */
public final class SelectorScope {
    /** No table has a longer key, and comparing one for each element of a list would take quadratic time. */
    private static final int LONGEST_KEY = 1024;

    private final List<Selector> selectors = new ArrayList<>();
    private final List<SelectorKey> values = new ArrayList<>();
    private final SelectorKey wanted = new SelectorKey();

    public int mark() {
        return selectors.size();
    }

    /** The sink for the value of {@link Selector#target}. Call it for an absent selector too, and send nothing. */
    public ValueSink capture(Selector selector) {
        if (values.size() == selectors.size()) {
            values.add(new SelectorKey());
        }
        SelectorKey value = values.get(selectors.size());
        value.clear();
        selectors.add(selector);
        return value;
    }

    /** Forgets what was captured since the mark; 0 forgets all. */
    public void release(int mark) {
        while (selectors.size() > mark) {
            selectors.remove(selectors.size() - 1);
        }
    }

    /** The actual type of an open type, or null if it is unresolved. */
    public @Nullable Member resolve(Member open) {
        OpenTable table = open.type().table();
        if (table == null) {
            return null;
        }
        wanted.clear();
        for (int i = 0; i < table.selectors().size(); i++) {
            Selector selector = table.selectors().get(i);
            int innermost = selectors.lastIndexOf(selector);
            if (innermost < 0) {
                return null;
            }
            SelectorKey value = values.get(innermost);
            if (value.size() == 0 && selector.target().hasDefault()) {
                selector.target().defaultValue().emit(selector.target(), value);
            }
            if (value.size() == 0 || value.size() > LONGEST_KEY) {
                return null;
            }
            wanted.append(value);
        }
        return table.actualFor(wanted);
    }
}
