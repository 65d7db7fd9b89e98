package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.solvers.bounds.internal.relaxation.Phases;

/**
 * How finely a bound is cut.
 *
 * @param width the components in each window of V
 * @param afterWidth the same for U
 * @param phases the number of {@link Phases}
 */
public record Level(int width, int afterWidth, int phases) {
  Level withPhases(int count) {
    return new Level(width, afterWidth, count);
  }
}
