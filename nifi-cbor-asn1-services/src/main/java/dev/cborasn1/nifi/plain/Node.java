package dev.cborasn1.nifi.plain;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A CBOR item with its tags interpreted and its keys turned into names. */
sealed interface Node {
    long offset();

    /** Null for CBOR's null and undefined. */
    @Nullable
    Kind kind();

    /** A plain value, as {@link Kind} defines it. */
    record Scalar(long offset, @Nullable Object value) implements Node {
        @Override
        public @Nullable Kind kind() {
            return value == null ? null : Kind.ofValue(value);
        }
    }

    record Elements(long offset, List<Node> elements) implements Node {
        @Override
        public Kind kind() {
            return Kind.ARRAY;
        }
    }

    record Fields(long offset, Map<String, Node> fields) implements Node {
        @Override
        public Kind kind() {
            return Kind.MAP;
        }
    }
}
