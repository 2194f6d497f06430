/** The controller services: record readers, record writers and the schema registry. */
@NullMarked
package dev.cborasn1.nifi.services;

import org.jspecify.annotations.NullMarked;
