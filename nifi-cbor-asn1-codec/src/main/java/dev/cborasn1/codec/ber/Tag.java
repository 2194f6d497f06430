package dev.cborasn1.codec.ber;

/** A tag packed into an int, {@code number << 2 | class}, so that it can index a table. */
public final class Tag {
    public static final int UNIVERSAL = 0;
    public static final int APPLICATION = 1;
    public static final int CONTEXT = 2;
    public static final int PRIVATE = 3;

    public static final int MAX_NUMBER = (1 << 29) - 1;

    /** Equal to no tag. */
    public static final int NONE = -1;

    /** The bit of a tag's first byte that marks the constructed form (X.690 8.1.2.5). */
    public static final int CONSTRUCTED = 0x20;

    /** The number in a tag's first byte which says that the real one follows (X.690 8.1.2.4). */
    public static final int HIGH = 0x1f;

    private Tag() {}

    /** Whether it takes at most three bytes. */
    public static boolean isShort(int tag) {
        return number(tag) < 1 << 14;
    }

    /** How many bytes a short tag takes. */
    public static int size(int tag) {
        return number(tag) < HIGH ? 1 : number(tag) < 0x80 ? 2 : 3;
    }

    /** The bytes of a short tag, primitive, in the one form that X.690 8.1.2 allows. The first is lowest. */
    public static int bytes(int tag) {
        int first = tagClass(tag) << 6;
        int number = number(tag);
        return switch (size(tag)) {
            case 1 -> first | number;
            case 2 -> first | HIGH | number << 8;
            default -> first | HIGH | (0x80 | number >> 7) << 8 | (number & 0x7f) << 16;
        };
    }

    public static int of(int tagClass, int number) {
        return number << 2 | tagClass;
    }

    public static int universal(int number) {
        return of(UNIVERSAL, number);
    }

    public static int tagClass(int tag) {
        return tag & 3;
    }

    public static int number(int tag) {
        return tag >>> 2;
    }

    /** The canonical order of X.680 8.6: by class, then by number. */
    public static int compare(int one, int other) {
        return Integer.compareUnsigned(Integer.rotateRight(one, 2), Integer.rotateRight(other, 2));
    }

    public static String toString(int tag) {
        String tagClass = switch (tagClass(tag)) {
            case UNIVERSAL -> "UNIVERSAL ";
            case APPLICATION -> "APPLICATION ";
            case PRIVATE -> "PRIVATE ";
            default -> "";
        };
        return "[" + tagClass + number(tag) + "]";
    }
}
