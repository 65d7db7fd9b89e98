/**
 * The dynamic program that picks one choice per site along a line or ring, within the limits. Not
 * API.
 */
@NullMarked
package dev.fmdp.solvers.internal.chain;

import org.jspecify.annotations.NullMarked;
