/**
 * The stages of reading a log, which are not API, and the options and remarks that they share. Each
 * stage uses only those before it: tables, parsing, columns, files, grades, times, components,
 * scan, panel.
 */
@NullMarked
package dev.fmdp.learning.log.internal;

import org.jspecify.annotations.NullMarked;
