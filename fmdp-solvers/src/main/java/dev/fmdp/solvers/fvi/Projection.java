package dev.fmdp.solvers.fvi;

import dev.fmdp.model.State;
import dev.fmdp.solvers.SolveRequest;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Bellman's update on a sample of states, and the least-squares way back to a function. */
final class Projection {
  /** Enough to settle the coefficients that the sample leaves open, too little to bias others. */
  private static final double RIDGE = 1e-7;

  /** A change below this share of a value is rounding. */
  private static final double ROUNDING = 1e-12;

  final SolveRequest request;
  final Sample sample;
  private final Regressors regressors;
  private final double[] stateCosts;
  private final LeastSquares leastSquares;

  /** Adds {@code stateCost} to each epoch's cost. */
  Projection(
      SolveRequest request,
      Regressors regressors,
      Sample sample,
      ToDoubleFunction<State> stateCost) {
    this.request = request;
    this.regressors = regressors;
    this.sample = sample;
    stateCosts = sample.states.stream().mapToDouble(stateCost).toArray();
    leastSquares =
        new LeastSquares(
            sample.states.stream().map(regressors::of).toArray(double[][]::new),
            sample.weights,
            RIDGE);
  }

  /** Returns the most by which the added cost differs between two states of the sample. */
  double stateCostRange() {
    return Arrays.stream(stateCosts).max().orElseThrow()
        - Arrays.stream(stateCosts).min().orElseThrow();
  }

  boolean cancelled() {
    return request.monitor().cancelled();
  }

  double[] values(FittedValue function) {
    return sample.map(request, function::at);
  }

  /** Returns each state's least Q in an epoch after which {@code next} holds. */
  double[] update(FittedValue next, int epoch) {
    double[] targets = sample.map(request, state -> next.bestAction(state, epoch).value());
    Arrays.setAll(targets, i -> targets[i] + stateCosts[i]);
    return targets;
  }

  FittedValue fit(double[] targets) {
    return regressors.function(leastSquares.fit(targets));
  }

  /** Returns how far two sets of values are apart, beyond a constant, which moves no decision. */
  double distance(double[] first, double[] second) {
    return sample.deviation(i -> first[i] - second[i]);
  }

  /** Returns whether a change is at most {@code tolerance} times the spread of these values. */
  boolean isSmall(double change, double[] values, double tolerance) {
    return change <= tolerance * sample.deviation(i -> values[i]) + ROUNDING * Math.abs(values[0]);
  }
}
