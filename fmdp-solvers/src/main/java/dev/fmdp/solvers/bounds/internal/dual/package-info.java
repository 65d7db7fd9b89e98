/** The Lagrangian bound, and the smoothed ascent that raises it. Not API. */
@NullMarked
package dev.fmdp.solvers.bounds.internal.dual;

import org.jspecify.annotations.NullMarked;
