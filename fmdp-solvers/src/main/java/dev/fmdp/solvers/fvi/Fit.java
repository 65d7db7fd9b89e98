package dev.fmdp.solvers.fvi;

import dev.fmdp.solvers.StopReason;

/** What one round of fitting gave, and why it stopped. */
record Fit(FittedPolicy policy, StopReason stopReason, int iterations) {
  /**
   * When a round ends.
   *
   * @param iterations after this many updates
   * @param tolerance when an update is this share of the values' spread
   */
  record Limits(int iterations, double tolerance) {}
}
