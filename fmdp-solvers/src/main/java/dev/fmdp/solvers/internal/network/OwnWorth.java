package dev.fmdp.solvers.internal.network;

import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import java.util.Arrays;

/**
 * What the states after acting are worth to one component at a time, while the others are left
 * alone.
 */
interface OwnWorth {
  /**
   * Fills in a component's worth, up to a constant, at least in the states that its options lead
   * to.
   */
  void worth(int component, double[] byState);

  /** Returns the outlook that U gives. */
  static OwnWorth of(Links links, double[] future, State state) {
    double[][] idle = links.afterOptions(state, Action.none(state.size()));
    return (component, byState) -> links.field(future, component, idle, byState);
  }

  /**
   * Returns the outlook of discount E[V], of which U is only a fit. It is exact round the likeliest
   * result of doing nothing, and U's link terms allow for the other results.
   */
  static OwnWorth ahead(Links links, NetworkValues phase, State state) {
    double[][] idle = links.afterOptions(state, Action.none(state.size()));
    int[] likeliest = new int[idle.length];
    Arrays.setAll(likeliest, k -> OwnWorth.likeliest(idle[k]));
    WearDifferences exact = new WearDifferences(links, phase.inspected(), State.of(likeliest));
    return (k, byState) -> {
      int[] others = links.others(k);
      for (int to = 0; to < byState.length; to++) {
        boolean reached = false;
        for (double[] outcome : links.outcomes(k, state.get(k))) {
          reached |= outcome[to] > 0;
        }
        byState[to] = reached ? exact.of(k, to) : 0;
        for (int slot = 0; slot < others.length && reached; slot++) {
          double[] row = idle[others[slot]];
          int usual = likeliest[others[slot]];
          for (int t = 0; t < row.length && row[usual] < 1; t++) {
            byState[to] +=
                (row[t] - (t == usual ? 1 : 0)) * phase.afterAction()[links.at(k, slot, to, t)];
          }
        }
      }
    };
  }

  private static int likeliest(double[] row) {
    int likeliest = 0;
    for (int state = 1; state < row.length; state++) {
      likeliest = row[state] > row[likeliest] ? state : likeliest;
    }
    return likeliest;
  }
}
