/** Costs policies, exactly or by simulation, and chooses among them. Not API. */
@NullMarked
package dev.fmdp.solvers.evaluation.internal;

import org.jspecify.annotations.NullMarked;
