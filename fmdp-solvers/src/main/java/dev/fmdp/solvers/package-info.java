/**
 * Solvers and what they make. Find a {@link dev.fmdp.solvers.Solver} with {@link
 * dev.fmdp.solvers.Solvers}, or write your own; it turns a model into a {@link
 * dev.fmdp.solvers.Policy}, which {@link dev.fmdp.solvers.PolicyFiles} saves.
 */
@NullMarked
package dev.fmdp.solvers;

import org.jspecify.annotations.NullMarked;
