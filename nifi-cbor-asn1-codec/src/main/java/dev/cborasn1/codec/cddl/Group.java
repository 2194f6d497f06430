package dev.cborasn1.codec.cddl;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A choice between sequences of entries. They are set after it is made, since groups may form cycles. */
final class Group {
    sealed interface Entry {
        Occurrence occurrence();
    }

    /**
     * An element of an array or a member of a map.
     *
     * @param onlyKey the key, where it is one integer or string
     */
    record Member(
            Occurrence occurrence,
            @Nullable Type key,
            @Nullable Value onlyKey,
            boolean cut,
            Type value,
            Place place) implements Entry {}

    record Nested(Occurrence occurrence, Group group) implements Entry {}

    final Place place;
    List<List<Entry>> alternatives = List.of();

    Group(Place place) {
        this.place = place;
    }

    /** The members of this group and of all that it includes. {@code charge} is told of the work. */
    List<Member> allMembers(IntConsumer charge) {
        List<Member> members = new ArrayList<>();
        List<Group> groups = new ArrayList<>(List.of(this));
        Set<Group> seen = new HashSet<>(groups);
        for (int i = 0; i < groups.size(); i++) {
            for (List<Entry> entries : groups.get(i).alternatives) {
                charge.accept(Math.max(1, entries.size()));
                for (Entry entry : entries) {
                    if (entry instanceof Member member) {
                        members.add(member);
                    } else if (entry instanceof Nested nested && seen.add(nested.group())) {
                        groups.add(nested.group());
                    }
                }
            }
        }
        return members;
    }
}
