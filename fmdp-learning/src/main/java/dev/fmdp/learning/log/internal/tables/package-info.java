/** Rows of text cells, whatever file they came from. */
@NullMarked
package dev.fmdp.learning.log.internal.tables;

import org.jspecify.annotations.NullMarked;
