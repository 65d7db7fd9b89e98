/** The factored wear sweep and the state space that it runs over. Not part of the API. */
@NullMarked
package dev.fmdp.solvers.exact.internal;

import org.jspecify.annotations.NullMarked;
