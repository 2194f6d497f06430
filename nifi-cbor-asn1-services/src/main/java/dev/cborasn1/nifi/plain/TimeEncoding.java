package dev.cborasn1.nifi.plain;

/** The tags that the writer gives to timestamps and dates. */
enum TimeEncoding {
    TEXT,
    EPOCH
}
