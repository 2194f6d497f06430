package dev.cborasn1.nifi.plain;

/** Which null fields the writer leaves out. */
enum SuppressNulls {
    MISSING,
    ALWAYS,
    NEVER
}
