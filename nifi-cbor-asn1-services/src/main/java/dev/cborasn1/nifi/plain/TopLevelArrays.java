package dev.cborasn1.nifi.plain;

import org.apache.nifi.components.DescribedValue;

/** What the reader makes of an array that is not inside another item. */
enum TopLevelArrays implements DescribedValue {
    RECORDS("Records", "Each element is a record. The array is streamed, so it may be of any size."),
    VALUES("Values", "The array is one record, with the one field 'value'.");

    private final String value;
    private final String description;

    TopLevelArrays(String value, String description) {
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
