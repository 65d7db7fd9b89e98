/**
 * What follows from a plan: forecasts, programmes, priorities, fixed work and the case for a
 * budget.
 */
@NullMarked
package dev.fmdp.solvers.forecast;

import org.jspecify.annotations.NullMarked;
