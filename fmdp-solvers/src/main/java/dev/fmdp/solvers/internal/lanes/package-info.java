/** Loops over many like problems at once, which the JIT turns into vector instructions. */
@NullMarked
package dev.fmdp.solvers.internal.lanes;

import org.jspecify.annotations.NullMarked;
