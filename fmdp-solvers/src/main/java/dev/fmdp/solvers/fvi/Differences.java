package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.network.Links;

/** The acting half of Bellman's update in one state of a network: the least cost + E[U(z)]. */
interface Differences {
  static Differences of(Links links, double[] future, State state, int epoch) {
    return links.model().capacity() == 1
        ? new OneCrewDifferences(links, future, state, epoch)
        : new ActingDifferences(links, future, state, epoch);
  }

  /**
   * Returns the update's value, less any cost of system failure: that is in U, where its chance is
   * known.
   */
  double value();

  /** Fills in that value, up to a constant, with one component in each state. */
  void byState(int component, double[] values);

  /** Returns an option's own cost, plus the expectation of a field after it. */
  static double worth(Links links, int component, int state, int option, double[] field) {
    double worth = links.model().optionCost(component, state, option);
    double[] outcome = links.outcomes(component, state)[option];
    for (int to = 0; to < outcome.length; to++) {
      worth += outcome[to] * field[to];
    }
    return worth;
  }

  /** Returns whether an option fits an epoch's limit as its only work. */
  static boolean isAffordable(Model model, int component, int state, int option, double limit) {
    return limit == Double.POSITIVE_INFINITY
        || model.pricing().spendAlone(component, state, option) <= limit;
  }
}
