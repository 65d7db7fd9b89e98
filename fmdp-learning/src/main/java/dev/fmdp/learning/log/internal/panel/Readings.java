package dev.fmdp.learning.log.internal.panel;

import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.internal.grades.Observations;
import dev.fmdp.model.GradeScale;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Combines several readings of one component at one visit into one state. */
public final class Readings {
  /** A mean is rounded to this many parts of 1, so that 59.9 and 60.1 make 60. */
  private static final double PRECISION = 1e9;

  private Readings() {}

  /** {@code readings} are observations, each with a state. */
  static int combine(
      LogFormat.Readings how, int[] readings, Observations observations, GradeScale scale) {
    if (how == LogFormat.Readings.WORST) {
      return Arrays.stream(readings).map(observations::state).min().orElseThrow();
    }
    double mean =
        Math.rint(
                PRECISION
                    * Arrays.stream(readings)
                        .mapToDouble(observations::number)
                        .average()
                        .orElseThrow())
            / PRECISION;
    // The nearest whole numbers serve where grades are labels; a tie goes to the worse.
    int state = Double.isNaN(mean) ? -1 : scale.stateOf(mean);
    if (state < 0 && !Double.isNaN(mean)) {
      state =
          DoubleStream.of(Math.floor(mean + 0.5), Math.ceil(mean - 0.5))
              .mapToInt(scale::stateOf)
              .min()
              .orElseThrow();
    }
    return state >= 0
        ? state
        : (int)
            Math.ceil(
                Arrays.stream(readings).map(observations::state).average().orElseThrow() - 0.5);
  }
}
