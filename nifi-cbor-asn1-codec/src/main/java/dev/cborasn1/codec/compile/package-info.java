/** Resolves ASN.1 modules into the plan of one root type. */
@NullMarked
package dev.cborasn1.codec.compile;

import org.jspecify.annotations.NullMarked;
