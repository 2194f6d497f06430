package dev.cborasn1.nifi.plain;

import org.apache.nifi.components.DescribedValue;

/** How the writer frames a record set. */
enum OutputGrouping implements DescribedValue {
    SEQUENCE("Sequence", "One item for each record, back to back (RFC 8742)."),
    ARRAY("Array", "One array that holds all the records.");

    private final String value;
    private final String description;

    OutputGrouping(String value, String description) {
        this.value = value;
        this.description = description;
    }

    @Override
    public String getValue() {
        return value;
    }

    @Override
    public String getDisplayName() {
        return value;
    }

    @Override
    public String getDescription() {
        return description;
    }
}
