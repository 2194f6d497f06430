package dev.cborasn1.codec.compile;

import dev.cborasn1.codec.ber.Tag;
import dev.cborasn1.codec.compile.Structures.Component;
import dev.cborasn1.codec.plan.Kind;
import dev.cborasn1.codec.plan.Member;
import dev.cborasn1.codec.plan.Type;
import dev.cborasn1.codec.syntax.Token;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Refuses a structure in which a tag does not tell which component it starts (X.680 25.6, 27.3, 29.3). */
final class TagCheck {
    /** The most slots in the table by which a plan finds a tag's member; four make a step. */
    private static final int LARGEST_TABLE = 4096;

    private final Compilation compilation;
    private final Type structure;

    /** The components that could come at this point, by tag. {@link Tag#NONE} stands for an untagged open type. */
    private final Map<Integer, Component> candidates = new HashMap<>();

    TagCheck(Compilation compilation, Type structure) {
        this.compilation = compilation;
        this.structure = structure;
    }

    void check(Token at) {
        IntSummaryStatistics all = new IntSummaryStatistics();
        for (Component component : compilation.structures.components(structure).values()) {
            Set<Integer> tags = firstTags(component);
            tags.forEach(all::accept);
            for (int tag : tags) {
                Component other = candidates.get(tag);
                if (other != null && !followsInOneVersion(other, component)) {
                    throw component.at().error(clash(other, component, tag));
                }
            }
            if (candidates.containsKey(Tag.NONE) || (tags.contains(Tag.NONE) && !candidates.isEmpty())) {
                compilation.warnings.add(
                        component.at(), "an untagged open type can start with the tag of its neighbour");
            }
            if (structure.kind() == Kind.SEQUENCE && component.member().isRequired()) {
                candidates.clear();
            } else {
                tags.forEach(tag -> candidates.put(tag, component));
            }
        }
        long span = all.getCount() == 0 ? 0 : (long) all.getMax() - all.getMin();
        compilation.budget.spend(at, Math.min(span, LARGEST_TABLE) / 4);
    }

    /** A sender that knows a later addition also sends the mandatory one before it, so their order settles it. */
    private boolean followsInOneVersion(Component earlier, Component later) {
        return structure.kind() == Kind.SEQUENCE
                && !earlier.mayBeOmitted()
                && later.member().isExtensionAddition();
    }

    private static String clash(Component earlier, Component later, int tag) {
        String both = "'" + earlier.member().name() + "' and '" + later.member().name() + "' cannot be told apart: ";
        return both
                + (tag == Tag.NONE
                        ? "both can start with any tag"
                        : "both can start with the tag " + Tag.toString(tag));
    }

    private Set<Integer> firstTags(Component component) {
        if (component.member().tagCount() > 0) {
            return Set.of(component.member().outerTag());
        }
        Set<Integer> tags = new LinkedHashSet<>();
        Set<Type> seen = new HashSet<>();
        Deque<Member> pending = new ArrayDeque<>();
        pending.add(component.member());
        while (!pending.isEmpty()) {
            Member member = pending.remove();
            compilation.budget.spend(component.at(), 1);
            if (member.tagCount() > 0 || member.kind() == Kind.OPEN) {
                tags.add(member.outerTag());
            } else if (member.type() == structure) {
                throw component.at().error("a CHOICE needs a tag to be an alternative of itself");
            } else if (seen.add(member.type())) {
                compilation.structures.components(member.type()).values().forEach(inner -> pending.add(inner.member()));
            }
        }
        return tags;
    }
}
