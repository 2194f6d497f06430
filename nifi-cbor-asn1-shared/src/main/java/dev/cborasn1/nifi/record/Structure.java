package dev.cborasn1.nifi.record;

import java.util.List;

/** The fields of a SEQUENCE, SET, CHOICE or open type, shared by all its uses. A member's slot is its index. */
final class Structure {
    private final Layout layout;
    private Shape[] shapes = {};

    Structure(Layout layout) {
        this.layout = layout;
    }

    /** One shape for each field. After those of the members there may be one for raw TLVs. */
    void define(List<Layout.Field> fields, List<Shape> fieldShapes) {
        layout.define(fields);
        shapes = fieldShapes.toArray(Shape[]::new);
    }

    Layout layout() {
        return layout;
    }

    Shape shape(int slot) {
        return shapes[slot];
    }

    /** The slot of {@code _unknown} or {@code _raw}. */
    int lastSlot() {
        return shapes.length - 1;
    }
}
