package dev.fmdp.solvers.internal.single;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A loose lower bound that is quick on any model: each component is maintained alone, with free
 * set-ups and visits, unlimited crews, no system failure, and whichever neighbours suit it best in
 * each epoch.
 */
public final class OptimisticBound {
  private static final int MOST_SWEEPS = 300;

  /** Epochs with less weight than this add too little to be worth a sweep. */
  private static final double NEGLIGIBLE_WEIGHT = 1e-4;

  /** The share of each update that is taken: below 1, so that a periodic chain settles too. */
  private static final double DAMPING = 0.9;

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
    if (model.objective().isAverage()) {
      return gains(model, type);
    }
    int horizon = model.objective().horizon().orElse(Integer.MAX_VALUE);
    boolean inFull = horizon <= MOST_SWEEPS;
    double[] value = new double[model.stateCount()];
    Arrays.setAll(value, state -> inFull ? type.finalCost(state) : 0);
    for (int sweep = 0;
        inFull
            ? sweep < horizon
            : sweep < MOST_SWEEPS && Math.pow(model.discount(), sweep) > NEGLIGIBLE_WEIGHT;
        sweep++) {
      value = backUp(model, type, value);
    }
    return value;
  }

  /** For any v, no policy's cost per epoch is below the least entry of Tv - v (Odoni's bound). */
  private static double[] gains(Model model, ComponentType type) {
    double[] value = new double[model.stateCount()];
    double gain = 0;
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double[] next = backUp(model, type, value);
      double least = Double.POSITIVE_INFINITY;
      for (int state = 0; state < value.length; state++) {
        // The difference loses digits in proportion to the values.
        least = Math.min(least, next[state] * (1 - 1e-12) - value[state]);
        value[state] += DAMPING * (next[state] - value[state]);
      }
      gain = least > gain ? least : gain;
    }
    Arrays.fill(value, gain);
    return value;
  }

  private static double[] backUp(Model model, ComponentType type, double[] value) {
    int n = model.stateCount();
    Degradation wear = type.degradation();
    int stride = (int) Math.pow(n, wear.radius());
    ComponentProblem problem = new ComponentProblem(model, type, 1);
    double[] afterAction = new double[n];
    Arrays.fill(afterAction, Double.POSITIVE_INFINITY);
    for (int window = 0; window < wear.windowCount(); window++) {
      if (wear.covers(window)) {
        int own = window / stride % n;
        afterAction[own] = Math.min(afterAction[own], problem.afterWear(window, value));
      }
    }
    return problem.backUp(afterAction, 0);
  }
}
