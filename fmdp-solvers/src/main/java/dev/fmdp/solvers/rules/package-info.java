/**
 * The simple rules that a plan is compared against. Find them with {@link
 * dev.fmdp.solvers.Solvers}.
 */
@NullMarked
package dev.fmdp.solvers.rules;

import org.jspecify.annotations.NullMarked;
