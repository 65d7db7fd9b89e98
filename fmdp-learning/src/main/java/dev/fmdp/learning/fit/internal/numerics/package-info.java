/** Finds the mode of a posterior in which some parameters cannot be negative, and its spread. */
@NullMarked
package dev.fmdp.learning.fit.internal.numerics;

import org.jspecify.annotations.NullMarked;
