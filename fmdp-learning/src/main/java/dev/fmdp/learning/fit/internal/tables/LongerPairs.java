package dev.fmdp.learning.fit.internal.tables;

import dev.fmdp.learning.estimate.WindowCounts;

/**
 * Shares a pair of visits that skips a round among the steps that it may have taken, by the
 * forward-backward algorithm. The neighbours are held as they were at the first visit.
 */
final class LongerPairs {
  private LongerPairs() {}

  /**
   * Adds a group's expected steps to the counts.
   *
   * @param start the chance of each state after the group's option
   * @param wear in the group's window, the chance of each state from each centre
   * @param idle the outcome of each state's {@code none}
   */
  static void share(
      TransitionCounts.Group group,
      double[] start,
      double[][] wear,
      double[][] idle,
      WindowCounts counts) {
    double[][] forward = new double[group.epochs][];
    forward[0] = start;
    for (int epoch = 1; epoch < group.epochs; epoch++) {
      forward[epoch] = after(after(forward[epoch - 1], wear), idle);
    }
    double chance = after(forward[group.epochs - 1], wear)[group.next];
    double[] onward = new double[start.length];
    onward[group.next] = 1;
    int[] window = group.window.clone();
    for (int epoch = group.epochs - 1; epoch >= 0 && chance > 0; epoch--) {
      for (int from = 0; from < start.length; from++) {
        window[window.length / 2] = from;
        for (int to = 0; to < start.length; to++) {
          double share = forward[epoch][from] * wear[from][to] * onward[to] / chance;
          counts.add(window, to, share * (double) group.count);
        }
      }
      onward = before(idle, before(wear, onward));
    }
  }

  private static double[] after(double[] chances, double[][] step) {
    double[] after = new double[chances.length];
    for (int from = 0; from < after.length; from++) {
      for (int to = 0; to < after.length; to++) {
        after[to] += chances[from] * step[from][to];
      }
    }
    return after;
  }

  private static double[] before(double[][] step, double[] values) {
    double[] before = new double[values.length];
    for (int from = 0; from < before.length; from++) {
      for (int to = 0; to < before.length; to++) {
        before[from] += step[from][to] * values[to];
      }
    }
    return before;
  }
}
