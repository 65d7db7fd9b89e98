/** Fitted value iteration: the paper's Algorithm 1 as printed, and made to work. */
@NullMarked
package dev.fmdp.solvers.fvi;

import org.jspecify.annotations.NullMarked;
