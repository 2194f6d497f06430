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

    private Tag() {}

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
