/** Sources that read BER and CBOR by a plan, and sinks that write CBOR and DER. */
@NullMarked
package dev.cborasn1.codec.transcode;

import org.jspecify.annotations.NullMarked;
