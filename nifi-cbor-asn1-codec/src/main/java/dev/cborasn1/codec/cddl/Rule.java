package dev.cborasn1.codec.cddl;

/** A type by name. Its body is set after it is made, since rules refer to each other in cycles. */
final class Rule implements Type {
    enum Origin {
        SCHEMA,
        PRELUDE,
        /** A generic argument or an unwrapped type, which has no name of its own. */
        INLINE
    }

    final String name;
    final Origin origin;
    final Place place;
    Type body = ANY;

    Rule(String name, Origin origin, Place place) {
        this.name = name;
        this.origin = origin;
        this.place = place;
    }
}
