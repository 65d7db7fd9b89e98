package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.component.BestNeighbours;
import dev.fmdp.solvers.internal.component.ComponentMdp;
import dev.fmdp.solvers.internal.component.Standalone;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * What each action of a type saves over doing nothing, for each unit of cost scale and net of its
 * own cost, over an analysis period. The component stands between perfect neighbours, and knows of
 * no limits and no set-ups.
 */
final class Benefits {
  /** By the number of epochs that follow, state and option. */
  private final double[][][] toHorizon;

  /** By state and option: over the whole period, where the horizon lies beyond it. */
  private final double[][] overPeriod;

  /**
   * Looks {@code period} epochs past the present one. In those the component gets its best work if
   * {@code upkeep}, and otherwise none.
   */
  Benefits(Model model, BestNeighbours alone, int period, boolean upkeep) {
    int n = model.stateCount();
    double[][] wear = alone.wear();
    // Assets that differ only in size tie, so a saved rule's choices rest on this order of the
    // sums.
    ComponentMdp halves = ComponentMdp.inHalves(alone.type(), n, state -> Stream.of(wear[state]));
    double[] atEnd = new double[2 * n];
    overPeriod = byEpochsLeft(model, halves, period, upkeep, atEnd)[period];
    Arrays.setAll(atEnd, state -> state < n ? alone.type().finalCost(state) : 0);
    toHorizon =
        byEpochsLeft(
            model, halves, Math.min(period, model.objective().horizon().orElse(-1)), upkeep, atEnd);
  }

  /** Backward induction from the values at the period's end. */
  private static double[][][] byEpochsLeft(
      Model model, ComponentMdp halves, int period, boolean upkeep, double[] atEnd) {
    double[] costs = halves.costs(1, 0, state -> 0);
    double[] later = halves.costs(1, upkeep ? 0 : Double.MAX_VALUE, state -> 0);
    double[][][] benefits = new double[period + 1][model.stateCount()][];
    double[] values = atEnd.clone();
    int[] best = new int[values.length];
    for (double[][] table : benefits) {
      double[] afterAction = halves.backUp(costs, model.discount(), values, best);
      Arrays.setAll(table, state -> halves.gains(state, costs, 1, afterAction));
      double[] least = halves.backUp(later, 1, afterAction, best);
      Arrays.setAll(
          values,
          state -> state < table.length ? Standalone.failureShare(model, state) + least[state] : 0);
    }
    return benefits;
  }

  /** Returns the benefits by option, when so many epochs follow. The caller must not change it. */
  double[] of(int state, int epochsLeft) {
    return (epochsLeft < toHorizon.length ? toHorizon[epochsLeft] : overPeriod)[state];
  }
}
