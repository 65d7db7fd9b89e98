/**
 * Experiments and the sweeps that run them. An {@link dev.fmdp.benchmarks.Experiment} lists a grid
 * of runs and measures each; a {@link dev.fmdp.benchmarks.Sweep} runs the grid, resumes it or
 * splits it across machines, and writes the result table.
 */
@NullMarked
package dev.fmdp.benchmarks;

import org.jspecify.annotations.NullMarked;
