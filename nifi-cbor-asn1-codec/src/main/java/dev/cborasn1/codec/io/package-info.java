/** Byte windows, limits and positioned errors. */
@NullMarked
package dev.cborasn1.codec.io;

import org.jspecify.annotations.NullMarked;
