/** Fitted value iteration, over windows or over links. Not part of the API. */
@NullMarked
package dev.fmdp.solvers.fvi.internal;

import org.jspecify.annotations.NullMarked;
