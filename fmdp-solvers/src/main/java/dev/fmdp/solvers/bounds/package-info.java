/**
 * Solvers that prove a lower bound on the optimal cost: the approximate LP, and its priced dual.
 */
@NullMarked
package dev.fmdp.solvers.bounds;

import org.jspecify.annotations.NullMarked;
