package dev.fmdp.solvers.internal.component;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A loose lower bound that is quick on any model: each component is maintained alone, with free
 * set-ups and visits, unlimited crews, no system failure, and whichever neighbours suit it best in
 * each epoch.
 */
public final class OptimisticBound {
  private static final int MOST_SWEEPS = 300;

  private OptimisticBound() {}

  public static double of(Model model, State start) {
    Map<ComponentType, double[]> byType = new HashMap<>();
    double bound = 0;
    for (int k = 0; k < model.size(); k++) {
      bound +=
          model.components().get(k).costScale()
              * byType.computeIfAbsent(model.type(k), type -> values(model, type))[start.get(k)];
    }
    // Every term is positive, so rounding is relative.
    return bound * (1 - 1e-9);
  }

  /**
   * Value iteration from zero rises towards its limit, so it is a bound wherever it stops. A
   * horizon within reach is solved in full, from its final costs.
   */
  private static double[] values(Model model, ComponentType type) {
    int n = model.stateCount();
    ComponentMdp halves =
        ComponentMdp.inHalves(type, n, state -> anyWear(type.degradation(), state));
    double[] costs = halves.costs(1, 0, state -> 0);
    if (model.objective().isAverage()) {
      // Each epoch is two steps of that process.
      return Arrays.stream(new GainBound(halves, costs, pair -> true).byState())
          .map(gain -> 2 * gain)
          .toArray();
    }
    int horizon = model.objective().horizon().orElse(Integer.MAX_VALUE);
    double[] values = new double[2 * n];
    Arrays.setAll(values, state -> horizon <= MOST_SWEEPS && state < n ? type.finalCost(state) : 0);
    int[] best = new int[values.length];
    for (int sweep = 0; sweep < Math.min(horizon, MOST_SWEEPS); sweep++) {
      values = halves.backUp(costs, 1, halves.backUp(costs, model.discount(), values, best), best);
    }
    return values;
  }

  /** Returns the rows of wear that a state has, with any neighbours. */
  private static Stream<double[]> anyWear(Degradation wear, int state) {
    int n = wear.stateCount();
    int stride = (int) Math.pow(n, wear.radius());
    return IntStream.range(0, wear.windowCount())
        .filter(window -> window / stride % n == state && wear.covers(window))
        .mapToObj(wear::row);
  }
}
