package dev.fmdp.solvers.fvi;

import dev.fmdp.model.State;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.internal.window.WindowValue;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Repeats Bellman's update on a sample, projecting each result on the features.
 *
 * <p>A least-squares projection can expand errors. When the steps start to grow, the iteration goes
 * back to the function with the least Bellman residual and halves its step; if that keeps failing,
 * it returns that function and says that it diverged.
 */
final class ProjectedIteration {
  record Result(WindowValue function, StopReason stopReason, int iterations) {}

  private static final double RIDGE = 1e-7;
  private static final double GROWTH = 3;
  private static final double SHORTEST_STEP = 0.2;

  private final SolveRequest request;
  private final Regressors features;
  private final Sample sample;
  private final double[] stateCosts;
  private final LeastSquares projection;

  ProjectedIteration(
      SolveRequest request, Regressors features, Sample sample, ToDoubleFunction<State> stateCost) {
    this.request = request;
    this.features = features;
    this.sample = sample;
    stateCosts = sample.states.stream().mapToDouble(stateCost).toArray();
    projection =
        new LeastSquares(
            sample.states.stream().map(features::of).toArray(double[][]::new),
            sample.weights,
            RIDGE);
  }

  Result run(
      WindowValue first,
      int mostIterations,
      double tolerance,
      java.util.function.DoubleConsumer progress) {
    WindowValue current = first;
    WindowValue best = first;
    double[] values = sample.map(request, first::at);
    double leastResidual = Double.POSITIVE_INFINITY;
    double leastChange = Double.POSITIVE_INFINITY;
    double step = 1;
    for (int iteration = 1; iteration <= mostIterations; iteration++) {
      WindowValue from = current;
      double[] before = values;
      double[] targets = sample.map(request, state -> from.bestAction(state).value());
      if (request.monitor().cancelled()) {
        return new Result(best, StopReason.CANCELLED, iteration - 1);
      }
      double[] residuals = new double[targets.length];
      Arrays.setAll(residuals, i -> targets[i] + stateCosts[i] - before[i]);
      // The constant moves no decision, so it goes straight to where the mean residual is zero.
      double mean = sample.mean(i -> residuals[i]);
      double shift = mean / (1 - request.model().discount());
      double residual = sample.deviation(i -> residuals[i]);
      if (residual < leastResidual) {
        leastResidual = residual;
        best = from.plus(shift);
      }
      double length = step;
      current =
          features.function(
              projection.fit(
                  IntStream.range(0, targets.length)
                      .mapToDouble(i -> before[i] + shift + length * (residuals[i] - mean))
                      .toArray()));
      double[] after = sample.map(request, current::at);
      values = after;
      double change = sample.deviation(i -> after[i] - before[i]) / step;
      if (change <= tolerance * sample.deviation(i -> after[i]) + 1e-12 * Math.abs(after[0])
          && !request.monitor().cancelled()) {
        return new Result(current, StopReason.CONVERGED, iteration);
      }
      if (change <= GROWTH * leastChange) {
        leastChange = Math.min(leastChange, change);
      } else if (step / 2 < SHORTEST_STEP) {
        return new Result(best, StopReason.DIVERGED, iteration);
      } else {
        step /= 2;
        current = best;
        values = sample.map(request, best::at);
        leastChange = Double.POSITIVE_INFINITY;
      }
      progress.accept((double) iteration / mostIterations);
    }
    return new Result(current, StopReason.ITERATION_LIMIT, mostIterations);
  }
}
