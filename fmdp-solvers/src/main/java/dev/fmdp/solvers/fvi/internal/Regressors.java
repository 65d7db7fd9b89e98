package dev.fmdp.solvers.fvi.internal;

import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.component.Standalone;
import dev.fmdp.solvers.internal.window.FailureCount;
import dev.fmdp.solvers.internal.window.FittedValues;
import dev.fmdp.solvers.internal.window.Interactions;
import dev.fmdp.solvers.internal.window.WindowValue;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The regressors of a fit: a constant, the {@link Interactions} of each group of windows that
 * {@link Sharing} forms, and, if the system can fail, a linear spline in the number failed.
 */
final class Regressors {
  private final Windows windows;
  private final Optional<FailureCount> failures;
  private final Interactions terms;
  private final Sharing sharing;

  /** Each of the spline's ramps rises from 0 at its knot to 1 where the system fails. */
  private final int[] knots;

  private final int firstRamp;

  Regressors(Windows windows, Sharing sharing) {
    this.windows = windows;
    failures = FailureCount.of(windows);
    this.sharing = sharing;
    terms = new Interactions(windows.model().stateCount(), windows.width());
    knots = knots(FailureCount.fatal(windows.model()));
    firstRamp = 1 + sharing.coefficients();
  }

  /** The value bends most near the fatal count, so the knots are 1, 2, 4 and so on below it. */
  static int[] knots(int fatal) {
    return IntStream.iterate(1, below -> below <= fatal, below -> 2 * below)
        .map(below -> fatal - below)
        .toArray();
  }

  private double ramp(int knot, int failed) {
    return Math.max(0, failed - knot) / (double) (failures.orElseThrow().fatal() - knot);
  }

  double[] of(State state) {
    double[] row = new double[firstRamp + knots.length];
    row[0] = 1;
    for (int k = 0; k < state.size(); k++) {
      double[] covariates = sharing.covariates(k);
      for (int term : terms.activeIn(windows.pattern(k, state))) {
        for (int i = 0; i < covariates.length; i++) {
          row[1 + sharing.index(k, term) + i] += covariates[i];
        }
      }
    }
    int failed = failures.map(each -> each.in(state)).orElse(0);
    for (int i = 0; i < knots.length; i++) {
      row[firstRamp + i] = ramp(knots[i], failed);
    }
    return row;
  }

  FittedValues function(double[] coefficients) {
    WindowValue sum =
        terms.function(
            windows,
            coefficients[0],
            (window, term) -> {
              double[] covariates = sharing.covariates(window);
              double total = 0;
              for (int i = 0; i < covariates.length; i++) {
                total += coefficients[1 + sharing.index(window, term) + i] * covariates[i];
              }
              return total;
            });
    double[] byCount = new double[failures.map(each -> each.fatal() + 1).orElse(0)];
    Arrays.setAll(
        byCount,
        failed ->
            IntStream.range(0, knots.length)
                .mapToDouble(i -> coefficients[firstRamp + i] * ramp(knots[i], failed))
                .sum());
    return new FittedValues(sum, failures, byCount);
  }

  FittedValues additive(WindowValue.ByComponent values) {
    return FittedValues.of(WindowValue.additive(windows, values));
  }

  FittedValues standalone() {
    double[][] values = Standalone.values(windows.model());
    return additive((k, state) -> values[k][state]);
  }
}
