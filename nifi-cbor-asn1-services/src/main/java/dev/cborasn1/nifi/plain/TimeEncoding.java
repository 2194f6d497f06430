package dev.cborasn1.nifi.plain;

import org.apache.nifi.components.DescribedValue;

/** The tags that the writer gives to timestamps and dates. */
enum TimeEncoding implements DescribedValue {
    TEXT("Text", "RFC 3339 text: a timestamp in UTC under tag 0, a date under tag 1004."),
    EPOCH("Epoch", "Seconds under tag 1, days under tag 100. A timestamp with more digits than a float has is text.");

    private final String value;
    private final String description;

    TimeEncoding(String value, String description) {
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
