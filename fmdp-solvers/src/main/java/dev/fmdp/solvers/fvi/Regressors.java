package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.single.Standalone;
import dev.fmdp.solvers.internal.window.Interactions;
import dev.fmdp.solvers.internal.window.WindowValue;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The regressors of a fit: a constant and the window {@link Interactions}, which windows share when
 * they are alike or too many.
 *
 * <p>Windows have their own coefficients while those are few. Otherwise windows of the same types
 * share, and failing that all do; a shared coefficient then also varies linearly with the stake of
 * each component in the window, which is how much its wear costs when it stands alone.
 */
final class Regressors {
  static final int MOST = 420;

  private final Windows windows;
  private final Interactions terms;
  private final int[] group;

  /** For each window: 1, and the stakes that its coefficients vary with. */
  private final double[][] covariates;

  private final int count;

  Regressors(Windows windows) {
    this.windows = windows;
    Model model = windows.model();
    terms = new Interactions(model.stateCount(), windows.width());

    boolean own = !Sites.turnsIntoItself(model) && (long) model.size() * terms.count() < MOST;
    covariates = covariates(own);
    int perGroup = terms.count() * covariates[0].length;
    int[] byTypes = groupsByTypes();
    int typeGroups = Arrays.stream(byTypes).max().orElseThrow() + 1;
    if (own) {
      group = IntStream.range(0, model.size()).toArray();
    } else {
      group = (long) typeGroups * perGroup < MOST ? byTypes : groupsByFirstType(perGroup);
    }
    count = 1 + (Arrays.stream(group).max().orElseThrow() + 1) * perGroup;
  }

  private double[][] covariates(boolean own) {
    Model model = windows.model();
    double[] stakes =
        Arrays.stream(Standalone.values(model))
            .mapToDouble(values -> Arrays.stream(values).sum())
            .toArray();
    double mean = Arrays.stream(stakes).average().orElseThrow();
    double spread = Arrays.stream(stakes).map(stake -> Math.abs(stake - mean)).max().orElseThrow();
    int varying = own || spread <= 1e-9 * Math.abs(mean) ? 0 : windows.width();
    double[][] result = new double[model.size()][1 + varying];
    for (int k = 0; k < result.length; k++) {
      result[k][0] = 1;
      for (int i = 0; i < varying; i++) {
        int other = model.neighbour(k, i);
        result[k][1 + i] = other < 0 ? 0 : (stakes[other] - mean) / spread;
      }
    }
    return result;
  }

  private int[] groupsByTypes() {
    Model model = windows.model();
    // A place past the end stands in with the window's first type: it is always best, so adds no
    // term.
    return number(
        k ->
            IntStream.range(0, windows.width())
                .map(i -> model.neighbour(k, i))
                .mapToObj(other -> model.type(other < 0 ? k : other))
                .toList());
  }

  private int[] groupsByFirstType(int perGroup) {
    Model model = windows.model();
    return (long) model.types().size() * perGroup < MOST
        ? number(model::type)
        : new int[model.size()];
  }

  private int[] number(IntFunction<Object> key) {
    Map<Object, Integer> numbers = new HashMap<>();
    return IntStream.range(0, windows.model().size())
        .map(k -> numbers.computeIfAbsent(key.apply(k), unseen -> numbers.size()))
        .toArray();
  }

  int count() {
    return count;
  }

  double[] of(State state) {
    double[] row = new double[count];
    row[0] = 1;
    for (int k = 0; k < group.length; k++) {
      for (int term : terms.activeIn(windows.pattern(k, state))) {
        for (int i = 0; i < covariates[k].length; i++) {
          row[index(k, term) + i] += covariates[k][i];
        }
      }
    }
    return row;
  }

  WindowValue function(double[] coefficients) {
    return terms.function(
        windows,
        coefficients[0],
        (window, term) -> {
          double sum = 0;
          for (int i = 0; i < covariates[window].length; i++) {
            sum += coefficients[index(window, term) + i] * covariates[window][i];
          }
          return sum;
        });
  }

  private int index(int window, int term) {
    return 1 + (group[window] * terms.count() + term) * covariates[window].length;
  }
}
