/** Sets a solution beside the rules and a bound, to make a plan. Not API. */
@NullMarked
package dev.fmdp.solvers.planning.internal;

import org.jspecify.annotations.NullMarked;
