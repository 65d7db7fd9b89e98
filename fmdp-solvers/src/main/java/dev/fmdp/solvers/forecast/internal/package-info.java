/** The simulation behind forecasts. Not API. */
@NullMarked
package dev.fmdp.solvers.forecast.internal;

import org.jspecify.annotations.NullMarked;
