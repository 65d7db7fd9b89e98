/** Writes HTML, tables and numbers for people to read. Not part of the API. */
@NullMarked
package dev.fmdp.reports.output;

import org.jspecify.annotations.NullMarked;
