package dev.cborasn1.nifi.plain;

/** What the reader makes of an array that is not inside another item. */
enum TopLevelArrays {
    RECORDS,
    VALUES
}
