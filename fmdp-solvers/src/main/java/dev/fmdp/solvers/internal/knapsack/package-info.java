/** Fills one epoch's crews and budget with the work that gains most. Not part of the API. */
@NullMarked
package dev.fmdp.solvers.internal.knapsack;

import org.jspecify.annotations.NullMarked;
