/** The default solver, which chooses among the others. */
@NullMarked
package dev.fmdp.solvers.auto;

import org.jspecify.annotations.NullMarked;
