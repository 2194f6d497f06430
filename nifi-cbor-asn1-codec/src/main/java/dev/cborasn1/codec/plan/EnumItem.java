package dev.cborasn1.codec.plan;

/** One item of an ENUMERATED type. */
public final class EnumItem {
    private final String name;
    private final long number;
    private final Key key;

    public EnumItem(String name, long number) {
        this.name = name;
        this.number = number;
        this.key = new Key(name);
    }

    public String name() {
        return name;
    }

    public long number() {
        return number;
    }

    public Key key() {
        return key;
    }
}
