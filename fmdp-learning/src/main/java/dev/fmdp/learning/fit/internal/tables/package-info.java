/** Fits a table of wear by window to the pairs of visits in regular rounds. */
@NullMarked
package dev.fmdp.learning.fit.internal.tables;

import org.jspecify.annotations.NullMarked;
