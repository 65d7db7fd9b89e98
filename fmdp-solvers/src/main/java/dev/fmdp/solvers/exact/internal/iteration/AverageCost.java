package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import java.util.Arrays;

/**
 * Finds the least long-run cost per epoch, the gain, from every state.
 *
 * <p>For any values v, every state's gain lies between the least and the greatest of T v - v
 * (Odoni's bounds), and so does that of the actions that are greedy for v. Two methods bring the
 * bounds together:
 *
 * <ul>
 *   <li><b>Vanishing discount:</b> policy iteration at discounts ever nearer 1. Each has a unique
 *       solution, even where a policy on the way is periodic or has several recurrent classes.
 *   <li><b>Relative value iteration,</b> damped so that it converges on periodic chains. T v - v
 *       then tends to each state's own gain, so it also serves where the gain differs between
 *       states and Odoni's bounds cannot meet. {@link MultichainBounds} takes over from there.
 * </ul>
 */
final class AverageCost {
  /** One minus each discount. Odoni's bounds then differ by about that times the span of v. */
  private static final double[] DISCOUNT_GAPS = {1e-3, 1e-6, 1e-9, 1e-12, 1e-15};

  /** A discount that takes more sweeps than this is too ill-conditioned to go on from. */
  private static final int SWEEPS_PER_DISCOUNT = 3000;

  /** The share of each change that is made: below 1 to break periods, but near it for speed. */
  private static final double DAMPING = 0.75;

  /**
   * The sweeps before the first try at {@link MultichainBounds}; each later try waits twice as
   * long.
   */
  private static final int FIRST_TRY = 100;

  private final Bellman bellman;
  private final Convergence convergence;
  private final Gmres gmres;
  private final double[] values;
  private final double[] backup;
  private final BackupChanges residuals;

  /** Whether {@link MultichainBounds} stand, which relative value iteration can sharpen. */
  private boolean multichain;

  /** Keeps its relative values in {@code values}, which it first clears. */
  AverageCost(Bellman bellman, Convergence convergence, double[] values) {
    this.bellman = bellman;
    this.convergence = convergence;
    gmres = new Gmres(bellman);
    this.values = values;
    Arrays.fill(values, 0);
    backup = new double[values.length];
    residuals = new BackupChanges(bellman, values, backup);
  }

  /** Returns whether it ended before the limit on sweeps. */
  boolean solve(Method method) {
    if (method == Method.POLICY_ITERATION && vanishingDiscount()) {
      refine();
      if (convergence.isWellResolved() && !multichain) {
        return true;
      }
    }
    return relativeValueIteration();
  }

  /** Returns whether Odoni's bounds met. */
  private boolean vanishingDiscount() {
    boolean met = backUp();
    PolicyIteration iteration = new PolicyIteration(bellman, gmres, values);
    // One sweep is kept back, for the bounds.
    for (int i = 0;
        i < DISCOUNT_GAPS.length && !met && bellman.sweeps() + 1 < convergence.maxSweeps;
        i++) {
      double gap = DISCOUNT_GAPS[i];
      int limit =
          (int) Math.min(convergence.maxSweeps - 1, (long) bellman.sweeps() + SWEEPS_PER_DISCOUNT);
      boolean solved =
          iteration.solve(1 - gap, Math.max(gap, convergence.tolerance / 2), limit, bounds -> {});
      met = backUp();
      // Only a discount this near 1 sees that a rare, lasting loss is worth preventing.
      if (i > 0 && convergence.estimate().relativeError(convergence.negligible) > Math.sqrt(gap)) {
        boundEachState(FIRST_TRY);
      }
      if (!solved) {
        break;
      }
    }
    return met;
  }

  private boolean relativeValueIteration() {
    Arrays.fill(values, 0);
    double[] gains = new double[values.length];
    long nextTry = FIRST_TRY;
    for (int step = 1; convergence.allowsSweep(bellman); step++) {
      boolean met = backUp();
      if (met && convergence.isWellResolved()) {
        return true;
      }
      double noise = residuals.largestNoise();
      boolean steady =
          residuals.states().allMatch(x -> Math.abs(residuals.get(x) - gains[x]) <= noise);
      Arrays.setAll(gains, residuals::get);
      if (met || (steady && noActionLowers(gains, noise))) {
        boundEachState(Integer.MAX_VALUE);
        if (met) {
          refine();
        }
        return true;
      }
      // A state that is left very slowly never becomes steady, and the bounds do not need it to.
      if (step == nextTry) {
        nextTry *= 2;
        boundEachState(step);
        if (convergence.estimate().relativeError(convergence.negligible) <= convergence.tolerance
            || (step > SWEEPS_PER_DISCOUNT && convergence.isWellResolved())) {
          return true;
        }
      }
      Arrays.setAll(values, state -> values[state] + DAMPING * gains[state]);
    }
    return false;
  }

  /**
   * Tests the first optimality equation, g = min P_a g. T v - v can stand still for a long time
   * while a dear step to a cheaper class has not yet paid for itself.
   */
  private boolean noActionLowers(double[] gains, double noise) {
    if (!convergence.allowsSweep(bellman)) {
      return false;
    }
    double[] next = new double[gains.length];
    bellman.expectLeast(gains, next);
    return residuals.states().allMatch(state -> next[state] >= gains[state] - 2 * noise);
  }

  /** Offers Odoni's bounds for the present values, and returns whether they are close enough. */
  private boolean backUp() {
    BackupChanges.shiftToZero(values);
    bellman.apply(values, 1, backup);
    double low = Math.max(0, residuals.lowest());
    double high = residuals.highest();
    double[] middle = new double[values.length];
    Arrays.fill(middle, (low + high) / 2);
    double error = (high - low) / 2 + 2 * Math.ulp(high);
    multichain &= !convergence.offer(new BoundedValues(middle, state -> error), bellman);
    double needed = Math.max(convergence.tolerance * low, 2 * residuals.largestNoise());
    convergence.progress(error, needed);
    return error <= Math.max(needed, convergence.negligible);
  }

  private void boundEachState(int sweeps) {
    multichain |=
        convergence.offer(
            new MultichainBounds(bellman, convergence, sweeps).of(residuals), bellman);
  }

  private void refine() {
    if (!convergence.isWellResolved()) {
      new Refinement(bellman, gmres, convergence, values).run();
    }
  }
}
