/** Which types of a schema a file could be. */
@NullMarked
package dev.cborasn1.codec.detect;

import org.jspecify.annotations.NullMarked;
