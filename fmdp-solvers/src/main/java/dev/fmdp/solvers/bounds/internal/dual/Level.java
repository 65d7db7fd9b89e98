package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.solvers.bounds.internal.relaxation.Phases;
import java.util.function.DoubleSupplier;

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

  /**
   * Returns what its phases add to another level's: P of them bring about 1 - 1 / P of {@code
   * endless}.
   */
  double phaseGainOver(Level other, DoubleSupplier endless) {
    return phases == other.phases ? 0 : endless.getAsDouble() * (1.0 / other.phases - 1.0 / phases);
  }
}
