/** Finds a table's header, what each column holds, and which rows are data. */
@NullMarked
package dev.fmdp.learning.log.internal.columns;

import org.jspecify.annotations.NullMarked;
