/** Policies that look up their action in a table. Not API. */
@NullMarked
package dev.fmdp.solvers.exact.internal.policy;

import org.jspecify.annotations.NullMarked;
