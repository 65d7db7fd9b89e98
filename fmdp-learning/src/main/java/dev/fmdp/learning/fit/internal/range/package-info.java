/** Costs a few policies in many models that differ only in their wear and outcomes. */
@NullMarked
package dev.fmdp.learning.fit.internal.range;

import org.jspecify.annotations.NullMarked;
