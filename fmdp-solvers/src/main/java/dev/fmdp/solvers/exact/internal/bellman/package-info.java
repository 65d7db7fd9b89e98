/** Bellman's operator on a table of values, in factored form and with a matrix. Not API. */
@NullMarked
package dev.fmdp.solvers.exact.internal.bellman;

import org.jspecify.annotations.NullMarked;
