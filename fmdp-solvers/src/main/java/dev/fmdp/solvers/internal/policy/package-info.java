/** The policy that is greedy for a value function, and what it offers. Not part of the API. */
@NullMarked
package dev.fmdp.solvers.internal.policy;

import org.jspecify.annotations.NullMarked;
