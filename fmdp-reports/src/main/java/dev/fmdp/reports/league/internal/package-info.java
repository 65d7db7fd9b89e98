/** Ranks the solvers of a race from its result table. Not part of the API. */
@NullMarked
package dev.fmdp.reports.league.internal;

import org.jspecify.annotations.NullMarked;
