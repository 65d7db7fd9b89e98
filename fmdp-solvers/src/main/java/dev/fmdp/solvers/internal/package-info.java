/**
 * Value functions that are sums over windows, and the chain recursion that minimises over them. Not
 * API: it may change in any release.
 */
@NullMarked
package dev.fmdp.solvers.internal;

import org.jspecify.annotations.NullMarked;
