/** The minimum over actions, and the expectation over their outcomes, in every state. Not API. */
@NullMarked
package dev.fmdp.solvers.exact.internal.actions;

import org.jspecify.annotations.NullMarked;
