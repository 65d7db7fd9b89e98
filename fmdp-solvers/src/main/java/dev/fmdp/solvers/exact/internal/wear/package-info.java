/** The expectation over wear in every state, one component at a time. Not API. */
@NullMarked
package dev.fmdp.solvers.exact.internal.wear;

import org.jspecify.annotations.NullMarked;
