/** A Bellman inequality as a sum of small shortest-path problems, and their soft minima. */
@NullMarked
package dev.fmdp.solvers.bounds.internal.factors;

import org.jspecify.annotations.NullMarked;
