package dev.fmdp.solvers.exact.internal.iteration;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A cost from each joint state, with a proven bound on its error there. Costs are never negative.
 */
public final class BoundedValues {
  private final double[] values;
  private final IntToDoubleFunction error;

  BoundedValues(double[] values, IntToDoubleFunction error) {
    this.values = values;
    this.error = error;
  }

  /** Returns the middle of two bounds on each state's cost. */
  static BoundedValues between(double[] lower, double[] upper) {
    double[] middle = new double[lower.length];
    Arrays.setAll(middle, x -> (Math.max(0, lower[x]) + upper[x]) / 2);
    return new BoundedValues(middle, x -> upper[x] - middle[x] + 2 * Math.ulp(upper[x]));
  }

  double[] values() {
    return values;
  }

  double[] errors() {
    return IntStream.range(0, values.length).mapToDouble(error).toArray();
  }

  double[] lowerBounds() {
    return IntStream.range(0, values.length)
        .mapToDouble(x -> Math.max(0, values[x] - error(x)))
        .toArray();
  }

  public double value(int state) {
    return values[state];
  }

  public double error(int state) {
    return error.applyAsDouble(state);
  }

  double largestError() {
    return IntStream.range(0, values.length).mapToDouble(error).max().orElseThrow();
  }

  /** Returns the error as a share of the value, or 0 if the error is at most {@code negligible}. */
  public double relativeError(int state, double negligible) {
    double bound = error(state);
    return bound <= negligible ? 0 : bound / values[state];
  }

  /** Returns the largest relative error of any state. */
  double relativeError(double negligible) {
    return IntStream.range(0, values.length)
        .mapToDouble(state -> relativeError(state, negligible))
        .max()
        .orElseThrow();
  }
}
