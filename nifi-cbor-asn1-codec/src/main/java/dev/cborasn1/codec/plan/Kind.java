package dev.cborasn1.codec.plan;

/** What a type is once its references are resolved. EXTERNAL, EMBEDDED PDV and their like are SEQUENCEs. */
public enum Kind {
    BOOLEAN,
    INTEGER,
    ENUMERATED,
    REAL,
    BIT_STRING,
    OCTET_STRING,
    NULL,
    OID,
    RELATIVE_OID,
    /** Any restricted character string or time; {@link TextForm} tells which. */
    TEXT,
    SEQUENCE,
    SET,
    CHOICE,
    SEQUENCE_OF,
    SET_OF,
    /** An open type, or ANY. */
    OPEN;

    public boolean isStructure() {
        return this == SEQUENCE || this == SET || this == CHOICE;
    }

    public boolean isList() {
        return this == SEQUENCE_OF || this == SET_OF;
    }

    /** A CHOICE or open type has no tag of its own, so every tag on it is explicit. */
    public boolean hasOwnTag() {
        return this != CHOICE && this != OPEN;
    }
}
