package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The change T v - v that a backup makes to values of 0 or more. Such a backup adds no negative
 * numbers, so its rounding error in each state is a small share of that state's own result.
 */
final class BackupChanges {
  private final double[] values;
  private final double[] backup;
  private final double rounding;

  /** Reads the two arrays whenever it is asked. */
  BackupChanges(Bellman bellman, double[] values, double[] backup) {
    this.values = values;
    this.backup = backup;
    rounding = bellman.rounding();
  }

  /** Subtracts the least value from all, which changes no action. */
  static void shiftToZero(double[] values) {
    double least = Arrays.stream(values).min().orElseThrow();
    Arrays.setAll(values, state -> values[state] - least);
  }

  double get(int state) {
    return backup[state] - values[state];
  }

  /** Returns a bound on the rounding error of {@link #get}. */
  double noise(int state) {
    return rounding * Math.max(backup[state], values[state]);
  }

  double low(int state) {
    return get(state) - noise(state);
  }

  double high(int state) {
    return get(state) + noise(state);
  }

  /** Returns a bound below the true change in every state. */
  double lowest() {
    return states().mapToDouble(this::low).min().orElseThrow();
  }

  /** Returns a bound above the true change in every state. */
  double highest() {
    return states().mapToDouble(this::high).max().orElseThrow();
  }

  double largestNoise() {
    return states().mapToDouble(this::noise).max().orElseThrow();
  }

  IntStream states() {
    return IntStream.range(0, values.length);
  }
}
