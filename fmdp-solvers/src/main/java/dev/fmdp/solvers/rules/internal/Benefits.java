package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.solvers.internal.single.BestNeighbours;
import java.util.Arrays;
import java.util.List;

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
    double[] atEnd = new double[model.stateCount()];
    overPeriod = byEpochsLeft(model, alone, period, upkeep, atEnd)[period];
    Arrays.setAll(atEnd, alone.type()::finalCost);
    toHorizon =
        model.objective().isFinite()
            ? byEpochsLeft(model, alone, period, upkeep, atEnd)
            : new double[0][][];
  }

  /** Backward induction from the values at the period's end. */
  private static double[][][] byEpochsLeft(
      Model model, BestNeighbours alone, int period, boolean upkeep, double[] atEnd) {
    int states = model.stateCount();
    double[][] wear = alone.wear();
    double[][][] benefits = new double[period + 1][states][];
    double[] values = atEnd.clone();
    double[] afterAction = new double[states];
    for (double[][] table : benefits) {
      Arrays.setAll(afterAction, own -> model.discount() * OwnProblem.dot(wear[own], values));
      for (int state = 0; state < states; state++) {
        List<Option> options = alone.type().options(state);
        double[] q = new double[options.size()];
        Arrays.setAll(
            q, i -> options.get(i).cost() + OwnProblem.dot(options.get(i).outcome(), afterAction));
        table[state] = Arrays.stream(q).map(each -> q[0] - each).toArray();
        values[state] =
            OwnProblem.penalty(model, state)
                + (upkeep ? Arrays.stream(q).min().orElseThrow() : q[0]);
      }
    }
    return benefits;
  }

  /** Returns the benefits by option, when so many epochs follow. The caller must not change it. */
  double[] of(int state, int epochsLeft) {
    return (epochsLeft < toHorizon.length ? toHorizon[epochsLeft] : overPeriod)[state];
  }
}
