package dev.cborasn1.nifi.plain;

/** What the reader does with a tag that has no record type. */
enum UnknownTags {
    KEEP,
    UNWRAP,
    FAIL
}
