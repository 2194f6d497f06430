/** What stands around and between the BER values of a file. */
@NullMarked
package dev.cborasn1.codec.framing;

import org.jspecify.annotations.NullMarked;
