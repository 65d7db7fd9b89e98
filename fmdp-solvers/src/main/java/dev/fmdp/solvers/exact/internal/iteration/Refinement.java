package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.model.Objective;
import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Iterative refinement for models in which some states cost many powers of ten more than others.
 * MacQueen's and Odoni's bounds charge every state with the rounding error of the dearest, which
 * can exceed the whole cost from a state that seldom leads there.
 *
 * <p>With values of 0 or more, rounding changes T v by at most a share e of itself in each state.
 * So this solves v + k = (1 - 4e) T v for v and a constant k. Then T v - v, less its rounding
 * error, is about k in the cheap states and more in the dear ones, so the lower bound that rests on
 * its minimum is sharp. The factor 1 + 4e gives the upper bound in the same way.
 *
 * <p>Each round is a step of policy iteration on the residuals that stand above their own state's
 * rounding error. The others are left out, or they would drown the small ones.
 */
final class Refinement {
  /**
   * The factor's distance from 1, in rounding errors: more than a settled residual and its noise.
   */
  private static final int MARGIN = 4;

  /** The rounds that may pass without halving the largest residual, as when actions change. */
  private static final int PATIENCE = 10;

  private final Bellman bellman;
  private final Gmres gmres;
  private final Convergence convergence;
  private final Objective objective;
  private final double[] values;
  private final double[] backup;
  private final BackupChanges residuals;

  /**
   * Starts from {@code values}, which are right up to a constant and to rounding, and moves them.
   */
  Refinement(Bellman bellman, Gmres gmres, Convergence convergence, double[] values) {
    this.bellman = bellman;
    this.gmres = gmres;
    this.convergence = convergence;
    this.values = values;
    objective = bellman.space().model().objective();
    backup = new double[values.length];
    residuals = new BackupChanges(bellman, values, backup);
  }

  /** Offers the refined estimate to the convergence, if both bounds settle. */
  void run() {
    // The upper bound comes last, as it also holds for the actions that are left in place.
    bound(-1)
        .flatMap(lower -> bound(1).map(upper -> BoundedValues.between(lower, upper)))
        .ifPresent(estimate -> convergence.offer(estimate, bellman));
  }

  /** Returns a bound in each state: from below if {@code side} is -1, and from above if it is 1. */
  private Optional<double[]> bound(int side) {
    if (!settle(1 + side * MARGIN * bellman.rounding())) {
      return Optional.empty();
    }
    double level = objective.totalWeight() * (side < 0 ? residuals.lowest() : residuals.highest());
    double[] bound = new double[values.length];
    for (int state = 0; state < bound.length; state++) {
      double own = objective.isAverage() ? 0 : values[state];
      bound[state] = own + level + side * bellman.rounding() * (own + Math.abs(level));
    }
    return Optional.of(bound);
  }

  /** Solves v + k = factor T v, and returns whether it did. */
  private boolean settle(double factor) {
    double[] residual = new double[values.length];
    double record = Double.POSITIVE_INFINITY;
    for (int idle = 0; idle < PATIENCE && convergence.allowsSweep(bellman); idle++) {
      BackupChanges.shiftToZero(values);
      bellman.apply(values, objective.discount(), backup);
      int cheapest =
          IntStream.range(0, values.length).reduce(0, (x, y) -> values[y] < values[x] ? y : x);
      double largest = significantResiduals(factor, cheapest, residual);
      int steps = Math.min(gmres.restart(), convergence.maxSweeps - bellman.sweeps());
      if (largest == 0 || !Double.isFinite(largest) || steps == 0) {
        return largest == 0;
      }
      if (largest < record / 2) {
        record = largest;
        idle = 0;
      }
      double[] step = new double[values.length];
      gmres.correct(step, state -> residual[state], largest, objective.discount(), 0, steps);
      Arrays.setAll(values, state -> values[state] + (step[state] - step[cheapest]));
    }
    return false;
  }

  /** Fills in factor T v - v - k, with k as in the cheapest state, and returns the largest. */
  private double significantResiduals(double factor, int cheapest, double[] residual) {
    double commonNoise =
        residuals.noise(cheapest) + convergence.negligible / (MARGIN * objective.totalWeight());
    double largest = 0;
    for (int state = 0; state < residual.length; state++) {
      double excess = factor * (backup[state] - backup[cheapest]) - values[state];
      residual[state] = Math.abs(excess) <= residuals.noise(state) + commonNoise ? 0 : excess;
      largest = Math.max(largest, Math.abs(residual[state]));
    }
    return largest;
  }
}
