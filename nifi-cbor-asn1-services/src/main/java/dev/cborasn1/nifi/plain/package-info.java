/** Any CBOR to and from records, with no ASN.1 schema. */
@NullMarked
package dev.cborasn1.nifi.plain;

import org.jspecify.annotations.NullMarked;
