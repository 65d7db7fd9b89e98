/** Policy and value iteration over every state, and the error bounds that stop them. Not API. */
@NullMarked
package dev.fmdp.solvers.exact.internal.iteration;

import org.jspecify.annotations.NullMarked;
