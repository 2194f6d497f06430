/** CBOR items (RFC 8949): reading, writing and diagnostic notation. */
@NullMarked
package dev.cborasn1.codec.cbor;

import org.jspecify.annotations.NullMarked;
