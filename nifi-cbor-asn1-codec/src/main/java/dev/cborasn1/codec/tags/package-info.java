/** OID tags (RFC 9090) and COTX wrappers in any CBOR, with no schema. */
@NullMarked
package dev.cborasn1.codec.tags;

import org.jspecify.annotations.NullMarked;
