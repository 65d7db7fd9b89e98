package dev.fmdp.solvers.bounds.internal;

import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;
import java.util.stream.IntStream;

/** What a bound gives up so that floating point cannot make it false. */
public final class Rounding {
  private Rounding() {}

  /**
   * Returns the allowance for a bound that adds up a table for each of {@code sites}, each an
   * expectation over {@code width} of them, from a value function of at most this magnitude. Each
   * operation errs by at most a unit in the last place of the largest sum, in every epoch.
   */
  public static double allowance(Model model, int sites, int width, double magnitude) {
    double operations = sites + (64.0 + model.stateCount()) * (width + 2 * model.maxRadius());
    Objective objective = model.objective();
    double finalCost =
        objective.isFinite()
            ? IntStream.range(0, model.stateCount())
                .mapToDouble(
                    state ->
                        IntStream.range(0, model.size())
                            .mapToDouble(k -> model.pricing().finalCost(k, state))
                            .sum())
                .sum()
            : 0;
    return 8
        * Math.ulp(1.0)
        * operations
        * ((2 * magnitude + model.pricing().dearestEpoch()) * objective.totalWeight() + finalCost);
  }
}
