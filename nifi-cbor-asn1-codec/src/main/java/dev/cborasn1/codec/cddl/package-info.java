/** CDDL (RFC 8610): reads schemas and matches CBOR against them. */
@NullMarked
package dev.cborasn1.codec.cddl;

import org.jspecify.annotations.NullMarked;
