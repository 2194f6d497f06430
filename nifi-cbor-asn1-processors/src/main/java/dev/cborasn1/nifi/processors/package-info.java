/** The processors. */
@NullMarked
package dev.cborasn1.nifi.processors;

import org.jspecify.annotations.NullMarked;
