package dev.fmdp.solvers.exact.internal.space;

import dev.fmdp.model.Model;
import java.util.stream.IntStream;

/** Bounds the number of components that can act at once, by the capacity and the budget. */
public final class MostActing {
  /** Keeps the count a bound, whatever order the spends are added in. */
  private static final double MARGIN = 1 + 1e-9;

  private MostActing() {}

  /** Takes each component's cheapest work, the cheapest first, with as few set-ups as can be. */
  public static int of(Model model) {
    if (!model.budget().isLimited()) {
      return model.capacity();
    }
    double[] cheapest =
        IntStream.range(0, model.size()).mapToDouble(k -> cheapest(model, k)).sorted().toArray();
    double limit = MARGIN * model.budget().largestLimit();
    double ownSetup = model.neighbourhood().independent() ? model.pricing().setup(0, false) : 0;
    double spend = model.pricing().setup(0, false) - ownSetup + model.pricing().visitCost();
    int count = 0;
    while (count < Math.min(model.capacity(), model.size())
        && spend + ownSetup + cheapest[count] <= limit) {
      spend += ownSetup + cheapest[count++];
    }
    return count;
  }

  private static double cheapest(Model model, int component) {
    double least = Double.POSITIVE_INFINITY;
    for (int state = 0; state < model.stateCount(); state++) {
      for (int option = 1; option < model.options(component, state).size(); option++) {
        least = Math.min(least, model.pricing().optionSpend(component, state, option));
      }
    }
    return least;
  }
}
