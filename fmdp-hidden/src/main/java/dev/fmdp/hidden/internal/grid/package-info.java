/** Beliefs on a grid, whose values are lower bounds. Not API. */
@NullMarked
package dev.fmdp.hidden.internal.grid;

import org.jspecify.annotations.NullMarked;
