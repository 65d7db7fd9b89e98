/** The approximate linear program, by constraint generation. Not API. */
@NullMarked
package dev.fmdp.solvers.bounds.internal.alp;

import org.jspecify.annotations.NullMarked;
