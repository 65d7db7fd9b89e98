package dev.fmdp.solvers.internal;

import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What each component would cost if it stood alone between perfect neighbours, with no limit on
 * crews.
 */
public final class Standalone {
  private static final int SWEEPS = 100;

  private Standalone() {}

  /** Returns, for each component, how much more each state costs than the best one. */
  public static double[][] values(Model model) {
    Map<List<Object>, double[]> alike = new HashMap<>();
    return IntStream.range(0, model.size())
        .mapToObj(
            k ->
                alike.computeIfAbsent(
                    List.of(model.type(k), model.components().get(k).costScale()),
                    key -> values(model, k)))
        .toArray(double[][]::new);
  }

  private static double[] values(Model model, int component) {
    int n = model.stateCount();
    Degradation wear = model.type(component).degradation();
    int stride = (int) Math.pow(n, wear.radius());
    double[] value = new double[n];
    double[] afterAction = new double[n];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int state = 0; state < n; state++) {
        afterAction[state] = 0;
        for (int to = 0; to < n; to++) {
          afterAction[state] +=
              wear.probability(wear.windowCount() - 1 - (n - 1 - state) * stride, to) * value[to];
        }
      }
      for (int state = 0; state < n; state++) {
        List<Option> options = model.options(component, state);
        value[state] = Double.POSITIVE_INFINITY;
        for (int option = 0; option < (model.capacity() == 0 ? 1 : options.size()); option++) {
          double q =
              model.optionCost(component, state, option) + (option > 0 ? model.setupCost() : 0);
          for (int to = 0; to < n; to++) {
            q += model.discount() * options.get(option).probability(to) * afterAction[to];
          }
          value[state] = Math.min(value[state], q);
        }
      }
      for (int state = 0; state < n; state++) {
        value[state] -= value[n - 1];
      }
    }
    return value;
  }

  /** Returns the sum of the components' own values, as a first value function. */
  public static WindowValue sum(Windows windows) {
    double[][] values = values(windows.model());
    int perState = windows.patterns() / windows.model().stateCount();
    double[] weights = new double[values.length * windows.patterns()];
    Arrays.setAll(weights, i -> values[i / windows.patterns()][i % windows.patterns() / perState]);
    return new WindowValue(windows, 0, weights);
  }
}
