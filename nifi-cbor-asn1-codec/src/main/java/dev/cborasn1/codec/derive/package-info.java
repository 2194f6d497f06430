/** Describes, in CDDL, the CBOR that is written for an ASN.1 type. */
@NullMarked
package dev.cborasn1.codec.derive;

import org.jspecify.annotations.NullMarked;
