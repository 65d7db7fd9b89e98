/** Climbs a smoothed concave function at falling temperatures. */
@NullMarked
package dev.fmdp.solvers.bounds.internal.ascent;

import org.jspecify.annotations.NullMarked;
