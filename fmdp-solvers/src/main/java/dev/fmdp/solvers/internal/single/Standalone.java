package dev.fmdp.solvers.internal.single;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.window.WindowValue;
import dev.fmdp.solvers.internal.window.Windows;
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
  /** Differences between states settle within a few lifetimes, whatever the discount. */
  private static final int SWEEPS = 100;

  private Standalone() {}

  /** Returns, for each component, how much more each state costs than the best one. */
  public static double[][] values(Model model) {
    Map<List<Object>, double[]> alike = new HashMap<>();
    return IntStream.range(0, model.size())
        .mapToObj(
            k ->
                alike.computeIfAbsent(
                    List.of(BestNeighbours.of(model, k), model.components().get(k).costScale()),
                    key -> values(model, k)))
        .toArray(double[][]::new);
  }

  /** Relative value iteration: the best state is held at 0, so that the values stay small. */
  private static double[] values(Model model, int component) {
    int n = model.stateCount();
    ComponentType type = model.type(component);
    ComponentProblem problem =
        new ComponentProblem(model, type, model.components().get(component).costScale());
    double setup =
        model.capacity() == 0 ? Double.POSITIVE_INFINITY : model.pricing().setup(component, false);

    BestNeighbours alone = BestNeighbours.of(model, component);
    double[] values = new double[n];
    double[] afterAction = new double[n];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      Arrays.setAll(afterAction, state -> problem.afterWear(alone.window(state), values));
      double[] next = problem.backUp(afterAction, setup);
      Arrays.setAll(values, state -> next[state] - next[n - 1]);
    }
    return values;
  }

  /** Returns the discounted expectation of such values after wear, by component and state. */
  public static double[][] afterAction(Model model, double[][] values) {
    int n = model.stateCount();
    double[][] after = new double[values.length][n];
    for (int k = 0; k < after.length; k++) {
      ComponentProblem problem = new ComponentProblem(model, model.type(k), 1);
      BestNeighbours alone = BestNeighbours.of(model, k);
      for (int state = 0; state < n; state++) {
        after[k][state] = model.discount() * problem.afterWear(alone.window(state), values[k]);
      }
    }
    return after;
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
