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
 * set-ups, unlimited crews, and whichever neighbours suit it best in each epoch.
 */
public final class OptimisticBound {
  private static final int MOST_SWEEPS = 300;

  /** Epochs with less weight than this add too little to be worth a sweep. */
  private static final double NEGLIGIBLE_WEIGHT = 1e-4;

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

  /** Value iteration from zero rises towards its limit, so it is a bound wherever it stops. */
  private static double[] values(Model model, ComponentType type) {
    int n = model.stateCount();
    Degradation wear = type.degradation();
    int stride = (int) Math.pow(n, wear.radius());
    ComponentProblem problem = new ComponentProblem(model, type, 1);
    double[] value = new double[n];
    double[] afterAction = new double[n];
    for (int sweep = 0;
        sweep < MOST_SWEEPS && Math.pow(model.discount(), sweep) > NEGLIGIBLE_WEIGHT;
        sweep++) {
      Arrays.fill(afterAction, Double.POSITIVE_INFINITY);
      for (int window = 0; window < wear.windowCount(); window++) {
        if (wear.covers(window)) {
          int own = window / stride % n;
          afterAction[own] = Math.min(afterAction[own], problem.afterWear(window, value));
        }
      }
      value = problem.backUp(afterAction, 0);
    }
    return value;
  }
}
