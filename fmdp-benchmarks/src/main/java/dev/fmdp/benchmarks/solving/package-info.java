/** The studies of how good the solvers' policies and bounds are. */
@NullMarked
package dev.fmdp.benchmarks.solving;

import org.jspecify.annotations.NullMarked;
