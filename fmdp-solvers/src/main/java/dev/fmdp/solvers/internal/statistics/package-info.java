/** Simulated costs and their intervals. Not part of the API. */
@NullMarked
package dev.fmdp.solvers.internal.statistics;

import org.jspecify.annotations.NullMarked;
