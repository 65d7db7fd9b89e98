/**
 * Exact answers for small systems: the solvers {@code exact} and {@code flat}, and the exact cost
 * of any policy.
 */
@NullMarked
package dev.fmdp.solvers.exact;

import org.jspecify.annotations.NullMarked;
