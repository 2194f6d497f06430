package dev.cborasn1.nifi.plain;

import org.apache.nifi.components.DescribedValue;

/** Which null fields the writer leaves out. */
enum SuppressNulls implements DescribedValue {
    MISSING("Suppress Missing Values", "A null in the record is written. A field that only the schema has is not."),
    ALWAYS("Always Suppress", "Neither null nor missing fields are written."),
    NEVER("Never Suppress", "Both null and missing fields are written as null.");

    private final String value;
    private final String description;

    SuppressNulls(String value, String description) {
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
