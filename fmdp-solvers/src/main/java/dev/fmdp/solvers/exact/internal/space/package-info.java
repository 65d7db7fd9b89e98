/** The joint states that the exact methods list, and the threads that sweep them. Not API. */
@NullMarked
package dev.fmdp.solvers.exact.internal.space;

import org.jspecify.annotations.NullMarked;
