/** Test support: random models, and brute-force answers that share no code with the solvers. */
@NullMarked
package dev.fmdp.oracle;

import org.jspecify.annotations.NullMarked;
