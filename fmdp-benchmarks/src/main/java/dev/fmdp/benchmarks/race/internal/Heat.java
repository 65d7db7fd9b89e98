package dev.fmdp.benchmarks.race.internal;

import dev.fmdp.solvers.Settings;
import java.io.Serializable;
import java.util.Map;

/**
 * One solver's turn on one scenario.
 *
 * @param shared the settings for every solver that takes them, the time limit among them
 * @param runs how many runs to simulate, or 0 to choose by the model
 */
record Heat(
    String scenario, String entrant, Map<String, String> shared, long seed, int threads, int runs)
    implements Serializable {
  /** However short the limit, a policy may take this many seconds to cost. */
  private static final double LEAST_COSTING_SECONDS = 30;

  /** Cancelled work has a fixed time to notice, in seconds, and a share of its limit to wind up. */
  private static final double GRACE_SECONDS = 3;

  private static final double GRACE_SHARE = 0.2;

  double solvingSeconds() {
    return Settings.of(shared).get(Race.TIME_LIMIT);
  }

  double costingSeconds() {
    return Math.max(LEAST_COSTING_SECONDS, solvingSeconds());
  }

  /** Returns the seconds after which work with this limit is killed. */
  static double withGrace(double limit) {
    return limit * (1 + GRACE_SHARE) + GRACE_SECONDS;
  }
}
