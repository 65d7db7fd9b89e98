package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.model.Objective;
import dev.fmdp.solvers.exact.internal.bellman.Bellman;

/** How the equations of an endless future are solved. A horizon always takes backward induction. */
public enum Method {
  POLICY_ITERATION,
  VALUE_ITERATION;

  /**
   * Solves the model under its objective, from the epoch at which its budget becomes constant, and
   * leaves the result in {@code convergence}.
   *
   * @param guess values for a discounted cost to start from. Without a horizon, it ends as the
   *     optimal values up to a constant
   * @return whether it ended before the limit on sweeps
   */
  public boolean solve(Bellman bellman, Convergence convergence, double[] guess) {
    Objective objective = bellman.space().model().objective();
    if (objective.isFinite()) {
      return new BackwardInduction(bellman, convergence).solve();
    }
    return objective.isAverage()
        ? new AverageCost(bellman, convergence, guess).solve(this)
        : new DiscountedCost(bellman, convergence, guess).solve(this);
  }
}
