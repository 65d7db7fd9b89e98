package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.StopReason;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * Seeks the fixed point of the projected Bellman update, for an endless future. Under average cost
 * it is relative value iteration.
 *
 * <p>A least-squares projection can expand errors. When the steps start to grow, the iteration goes
 * back to the function with the least Bellman residual and halves its step; if that keeps failing,
 * it returns that function and says that it diverged.
 */
final class ProjectedIteration {
  /** A step this many times the smallest so far is taken as divergence, and not as a bump. */
  private static final double GROWTH = 3;

  /** This allows two halvings; shorter steps would not converge within the usual iterations. */
  private static final double SHORTEST_STEP = 0.2;

  /** With no discount, whole steps would cycle for ever on a periodic chain. */
  private static final double UNDISCOUNTED_STEP = 0.85;

  private ProjectedIteration() {}

  /** Iterates from {@code first}, under the budget of the last epochs. */
  static Fit run(
      Projection projection, FittedValue first, Fit.Limits limits, DoubleConsumer progress) {
    Model model = first.model();
    boolean average = model.objective().isAverage();
    FittedValue current = first;
    FittedValue best = first;
    double[] values = projection.values(first);
    double leastResidual = Double.POSITIVE_INFINITY;
    double leastChange = Double.POSITIVE_INFINITY;
    double step = average ? UNDISCOUNTED_STEP : 1;
    for (int iteration = 1; iteration <= limits.iterations(); iteration++) {
      double[] before = values;
      double[] targets = projection.update(current, model.budget().constantFrom());
      if (projection.cancelled()) {
        return result(best, StopReason.CANCELLED, iteration - 1);
      }
      // The constant moves no decision, so it goes straight to where the mean residual is zero.
      // Under average cost that mean is the gain, and is dropped.
      double mean = projection.sample.mean(i -> targets[i] - before[i]);
      double shift = average ? 0 : mean / (1 - model.discount());
      double residual = projection.distance(targets, before);
      if (residual < leastResidual) {
        leastResidual = residual;
        best = current.plus(shift);
      }
      double length = step;
      Arrays.setAll(targets, i -> before[i] + shift + length * (targets[i] - before[i] - mean));
      current = projection.fit(targets);
      values = projection.values(current);
      double change = projection.distance(values, before) / step;
      if (projection.isSmall(change, values, limits.tolerance()) && !projection.cancelled()) {
        return result(current, StopReason.CONVERGED, iteration);
      }
      if (change <= GROWTH * leastChange) {
        leastChange = Math.min(leastChange, change);
      } else if (step / 2 < SHORTEST_STEP) {
        return result(best, StopReason.DIVERGED, iteration);
      } else {
        step /= 2;
        current = best;
        values = projection.values(best);
        leastChange = Double.POSITIVE_INFINITY;
      }
      progress.accept((double) iteration / limits.iterations());
    }
    return result(current, StopReason.ITERATION_LIMIT, limits.iterations());
  }

  private static Fit result(FittedValue function, StopReason reason, int iterations) {
    return new Fit(FittedPolicy.stationary(function), reason, iterations);
  }
}
