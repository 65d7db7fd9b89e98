/** The linear program of a cutting-plane method. Not part of the API. */
@NullMarked
package dev.fmdp.solvers.internal.lp;

import org.jspecify.annotations.NullMarked;
