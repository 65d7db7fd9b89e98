package dev.fmdp.solvers.forecast;

import dev.fmdp.model.InvalidInputException;

/**
 * At most {@code share} of the size is expected in {@code state} or worse, at an epoch's
 * inspection.
 */
public record Target(int state, double share, int epoch) {
  /** Validates the share and the epoch. */
  public Target {
    if (!(share >= 0 && share <= 1)) {
      throw new InvalidInputException(
          "a target's share must be from 0 to 1, such as 0.05, not " + share);
    }
    if (epoch < 0) {
      throw new InvalidInputException("a target's epoch must be 0 or more, not " + epoch);
    }
  }

  /** Returns the share that a forecast leaves in the state or worse at the epoch. */
  public Figure shareIn(Forecast forecast) {
    return forecast.epochs().get(epoch).shareOrWorse(state);
  }
}
