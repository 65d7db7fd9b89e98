package dev.fmdp.solvers.fvi.internal;

import dev.fmdp.model.State;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.window.FittedValues;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Bellman's update of a sum over windows. A vector is the values in the sample's states. */
final class WindowUpdate implements Basis.Update<FittedValues> {
  /** Enough to settle the coefficients that the sample leaves open, too little to bias others. */
  private static final double RIDGE = 1e-7;

  private final SolveRequest request;
  private final Regressors regressors;
  private final Sample sample;
  private final double[] stateCosts;
  private final LeastSquares leastSquares;

  /** Adds {@code stateCost} to each epoch's cost. */
  WindowUpdate(
      SolveRequest request,
      Regressors regressors,
      Sample sample,
      ToDoubleFunction<State> stateCost) {
    this.request = request;
    this.regressors = regressors;
    this.sample = sample;
    stateCosts = sample.inspected().stream().mapToDouble(stateCost).toArray();
    leastSquares =
        new LeastSquares(
            sample.inspected().stream().map(regressors::of).toArray(double[][]::new),
            sample.weights(),
            RIDGE);
  }

  @Override
  public double[] vector(FittedValues phase) {
    return sample.map(request, state -> phase.inspected(state, 0));
  }

  @Override
  public double[] backUp(FittedValues phase, int epoch) {
    return sample.each(
        request, i -> phase.best(sample.inspected().get(i), epoch).value() + stateCosts[i]);
  }

  @Override
  public FittedValues fit(double[] vector, FittedValues like) {
    return regressors.function(leastSquares.fit(vector));
  }

  /**
   * Takes the warm start's values for the long run, if it has any. A greedy policy has them under
   * average cost too.
   */
  @Override
  public FittedValues first() {
    return Guide.warmStart(request)
        .map(
            policy ->
                sample.map(
                    request,
                    state ->
                        policy instanceof GreedyPolicy greedy
                            ? greedy.value(state, greedy.stationaryFrom() + 1)
                            : policy.value(state).orElse(Double.NaN)
                                - request.model().pricing().stateCost(state)))
        .filter(values -> Arrays.stream(values).allMatch(Double::isFinite))
        .map(values -> regressors.function(leastSquares.fit(values)))
        .orElseGet(regressors::standalone);
  }

  @Override
  public FittedValues last(FittedValues like) {
    return regressors.additive(request.model().pricing()::finalCost);
  }

  @Override
  public double mean(double[] vector) {
    return sample.mean(i -> vector[i]);
  }

  @Override
  public double spread(double[] vector) {
    double mean = mean(vector);
    return Math.sqrt(sample.mean(i -> Math.pow(vector[i] - mean, 2)));
  }

  @Override
  public void addConstant(double[] vector, double constant) {
    Arrays.setAll(vector, i -> vector[i] + constant);
  }
}
