/** Resolved types, and the events that carry their values from a source to a sink. */
@NullMarked
package dev.cborasn1.codec.plan;

import org.jspecify.annotations.NullMarked;
