/** The parts of the exact solvers. Not API. */
@NullMarked
package dev.fmdp.solvers.exact.internal;

import org.jspecify.annotations.NullMarked;
