/** ASN.1 notation (X.680 to X.683 and X.208): lexer, parsers and syntax trees. */
@NullMarked
package dev.cborasn1.codec.syntax;

import org.jspecify.annotations.NullMarked;
