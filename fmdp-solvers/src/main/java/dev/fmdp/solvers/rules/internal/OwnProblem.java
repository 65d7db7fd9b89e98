package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.solvers.internal.single.BestNeighbours;
import java.util.Arrays;
import java.util.List;

/**
 * The best option in each state for one component between perfect neighbours, with a crew always
 * free and a set-up of its own to pay. It is solved over an endless future, by relative value
 * iteration. As a heuristic, a failed state is charged the penalty for a system failure over (1 +
 * spare components)^2.
 */
final class OwnProblem {
  /** Differences between states settle within a few lifetimes, whatever the discount. */
  private static final int MOST_SWEEPS = 2000;

  private static final double SETTLED = 1e-7;

  /** The share of each update that is taken: below 1, so that a periodic chain settles too. */
  private static final double DAMPING = 0.9;

  private final int[] option;
  private final double[] gain;

  OwnProblem(Model model, BestNeighbours alone, double costScale) {
    ComponentType type = alone.type();
    int n = model.stateCount();
    option = new int[n];
    gain = new double[n];
    double[][] wear = alone.wear();
    double[] values = new double[n];
    double[] afterAction = new double[n];
    double[] next = new double[n];
    boolean settled = false;
    for (int sweep = 0; sweep < MOST_SWEEPS && !settled; sweep++) {
      Arrays.setAll(afterAction, own -> model.discount() * dot(wear[own], values));
      Arrays.setAll(
          next,
          own ->
              penalty(model, own)
                  + choose(own, type.options(own), costScale, model.setupCost(), afterAction));
      settled = true;
      for (int own = 0; own < n; own++) {
        double change = next[own] - next[n - 1] - values[own];
        settled &= Math.abs(change) <= SETTLED * Math.abs(values[own]);
        values[own] += DAMPING * change;
      }
    }
  }

  static double penalty(Model model, int state) {
    return model
        .terms()
        .systemFailure()
        .filter(failure -> failure.isFailed(state))
        .map(failure -> failure.cost() / Math.pow(model.size() - failure.needs() + 1.0, 2))
        .orElse(0.0);
  }

  /** Records a state's best option, and returns its Q. */
  private double choose(
      int state, List<Option> options, double costScale, double setup, double[] afterAction) {
    double idle = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int index = 0; index < options.size(); index++) {
      Option each = options.get(index);
      double q =
          costScale * each.cost() + (index > 0 ? setup : 0) + dot(each.outcome(), afterAction);
      idle = index == 0 ? q : idle;
      if (q < least) {
        least = q;
        option[state] = index;
      }
    }
    gain[state] = idle - least;
    return least;
  }

  static double dot(double[] chances, double[] values) {
    double sum = 0;
    for (int to = 0; to < values.length; to++) {
      sum += chances[to] * values[to];
    }
    return sum;
  }

  int option(int state) {
    return option[state];
  }

  /** Returns what the best option saves over doing nothing now. */
  double gain(int state) {
    return gain[state];
  }
}
