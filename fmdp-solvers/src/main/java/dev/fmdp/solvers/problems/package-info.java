/**
 * Benchmark problems: families of systems by size, with their start states and published scores.
 */
@NullMarked
package dev.fmdp.solvers.problems;

import org.jspecify.annotations.NullMarked;
