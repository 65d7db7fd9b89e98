/** How long a simulated run lasts, and the short trial that comes before the runs. Not API. */
@NullMarked
package dev.fmdp.solvers.evaluation.internal.runs;

import org.jspecify.annotations.NullMarked;
