/** Object identifiers: their BER contents and their dotted text. */
@NullMarked
package dev.cborasn1.codec.oid;

import org.jspecify.annotations.NullMarked;
