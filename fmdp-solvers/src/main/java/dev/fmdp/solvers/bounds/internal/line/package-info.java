/** The inequalities of a line, a ring or independent components, for sums over windows. */
@NullMarked
package dev.fmdp.solvers.bounds.internal.line;

import org.jspecify.annotations.NullMarked;
