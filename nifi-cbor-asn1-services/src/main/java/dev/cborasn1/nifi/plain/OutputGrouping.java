package dev.cborasn1.nifi.plain;

/** How the writer frames a record set. */
enum OutputGrouping {
    SEQUENCE,
    ARRAY
}
