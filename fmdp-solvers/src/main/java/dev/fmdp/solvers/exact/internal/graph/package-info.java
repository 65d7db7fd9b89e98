/** The sweeps on any graph, over only the states that can occur. Not API. */
@NullMarked
package dev.fmdp.solvers.exact.internal.graph;

import org.jspecify.annotations.NullMarked;
