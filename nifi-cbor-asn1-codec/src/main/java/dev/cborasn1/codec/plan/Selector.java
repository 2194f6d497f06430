package dev.cborasn1.codec.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The component that chooses an open type's actual type (X.682 10), by its path from an enclosing structure. */
public final class Selector {
    private final Type owner;
    private final List<String> names;
    private List<Member> path = List.of();

    Selector(Type owner, List<String> names) {
        this.owner = owner;
        this.names = List.copyOf(names);
    }

    List<String> names() {
        return names;
    }

    /** Looks the names up, which must wait until the types on the path are defined. */
    void seal() {
        List<Member> members = new ArrayList<>();
        Type type = owner;
        for (String name : names) {
            Member member = Objects.requireNonNull(type.member(name), name);
            members.add(member);
            type = member.type();
        }
        path = List.copyOf(members);
    }

    /** The members from the owner down to the selector itself. All but the last are structures. */
    public List<Member> path() {
        return path;
    }

    public Member target() {
        return path.get(path.size() - 1);
    }
}
