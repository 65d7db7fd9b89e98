package dev.fmdp.solvers.internal.component;

import dev.fmdp.model.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** What each component is worth alone, between perfect neighbours: where the solvers start from. */
public final class Standalone {
  /** A start needs no more, and a state that is never left is then worth this many epochs. */
  private static final int SWEEPS = 110;

  private Standalone() {}

  /** Returns, for each component, how much more each state costs than the best one. */
  public static double[][] values(Model model) {
    return BestNeighbours.byComponent(
            model,
            k -> model.components().get(k).costScale(),
            (mdp, k) ->
                mdp.relativeValues(
                    mdp.costs(
                        model.components().get(k).costScale(),
                        model.pricing().setup(k, false),
                        state -> 0),
                    model.discount(),
                    SWEEPS))
        .toArray(double[][]::new);
  }

  /** Returns the discounted expectation of such values after wear, by component and state. */
  public static double[][] afterAction(Model model, double[][] values) {
    Map<BestNeighbours, double[][]> wear = new HashMap<>();
    return IntStream.range(0, values.length)
        .mapToObj(
            k ->
                Arrays.stream(
                        wear.computeIfAbsent(BestNeighbours.of(model, k), BestNeighbours::wear))
                    .mapToDouble(row -> model.discount() * Vectors.dot(row, values[k]))
                    .toArray())
        .toArray(double[][]::new);
  }

  /**
   * Returns a rough share of a system failure's penalty for a component in a state: a heuristic.
   */
  public static double failureShare(Model model, int state) {
    return model
        .terms()
        .systemFailure()
        .filter(failure -> failure.isFailed(state))
        .map(failure -> failure.cost() / Math.pow(model.size() - failure.needs() + 1.0, 2))
        .orElse(0.0);
  }
}
