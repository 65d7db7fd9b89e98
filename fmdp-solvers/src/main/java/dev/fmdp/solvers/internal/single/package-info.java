/** The problem of one component on its own, which gives first values and a quick bound. Not API. */
@NullMarked
package dev.fmdp.solvers.internal.single;

import org.jspecify.annotations.NullMarked;
