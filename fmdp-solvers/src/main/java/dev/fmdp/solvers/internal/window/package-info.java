/**
 * Value functions that are sums over windows of adjacent components, and their greedy policies. Not
 * API.
 */
@NullMarked
package dev.fmdp.solvers.internal.window;

import org.jspecify.annotations.NullMarked;
