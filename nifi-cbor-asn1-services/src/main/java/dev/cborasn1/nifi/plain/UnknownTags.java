package dev.cborasn1.nifi.plain;

import org.apache.nifi.components.DescribedValue;

/** What the reader does with a tag that has no record type. */
enum UnknownTags implements DescribedValue {
    KEEP("Keep", "A record of cbor_tag and cbor_value, which CborRecordSetWriter writes as the tag again."),
    UNWRAP("Unwrap", "The tagged value alone. The tag is dropped."),
    FAIL("Fail", "The input is refused.");

    private final String value;
    private final String description;

    UnknownTags(String value, String description) {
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
