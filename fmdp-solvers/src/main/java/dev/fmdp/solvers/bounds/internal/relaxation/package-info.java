/**
 * What the bounds on lines and on networks share: phases, priced limits and the choice of a policy.
 */
@NullMarked
package dev.fmdp.solvers.bounds.internal.relaxation;

import org.jspecify.annotations.NullMarked;
