/** Tags, lengths and the contents of primitive values, by X.690. */
@NullMarked
package dev.cborasn1.codec.ber;

import org.jspecify.annotations.NullMarked;
