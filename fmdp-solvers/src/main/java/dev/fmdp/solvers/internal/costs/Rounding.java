package dev.fmdp.solvers.internal.costs;

import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;

/** What floating point can do to a cost, and what a bound gives up so that it stays true. */
public final class Rounding {
  /** Two sums that differ by less than this share of their size are the same but for rounding. */
  public static final double SHARE = 1e-12;

  private Rounding() {}

  /**
   * Returns the allowance for a bound that adds up a table for each of {@code sites}, each an
   * expectation over {@code width} of them, from a value function of at most this magnitude. Each
   * operation errs by at most a unit in the last place of the largest sum, in every epoch.
   */
  public static double allowance(Model model, int sites, int width, double magnitude) {
    double operations = sites + (64.0 + model.stateCount()) * (width + 2 * model.maxRadius());
    Objective objective = model.objective();

    return 8
        * Math.ulp(1.0)
        * operations
        * ((2 * magnitude + model.pricing().dearestEpoch()) * objective.totalWeight()
            + model.stateCount() * ModelCosts.dearestEnd(model));
  }
}
