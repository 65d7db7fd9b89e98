/**
 * Value functions that are sums over the components and links of a network, and the search for the
 * best action against one.
 */
@NullMarked
package dev.fmdp.solvers.internal.network;

import org.jspecify.annotations.NullMarked;
