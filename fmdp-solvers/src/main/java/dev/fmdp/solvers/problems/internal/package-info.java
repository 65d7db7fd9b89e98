/** The built-in problems, and state files. Not part of the API. */
@NullMarked
package dev.fmdp.solvers.problems.internal;

import org.jspecify.annotations.NullMarked;
