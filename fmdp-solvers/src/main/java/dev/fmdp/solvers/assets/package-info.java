/** The solver for assets that only a limit on the whole system ties together. */
@NullMarked
package dev.fmdp.solvers.assets;

import org.jspecify.annotations.NullMarked;
