/** The Lagrangian relaxation of a weakly coupled MDP, its prices and its policy. Not API. */
@NullMarked
package dev.fmdp.solvers.assets.internal;

import org.jspecify.annotations.NullMarked;
