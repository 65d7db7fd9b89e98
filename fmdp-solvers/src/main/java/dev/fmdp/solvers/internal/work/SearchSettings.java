package dev.fmdp.solvers.internal.work;

import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.SolveRequest;

/** The settings that {@code auto} passes on to the solver that it chooses, if that takes them. */
public final class SearchSettings {
  public static final Setting<Integer> WIDTH =
      Setting.ofInt(
          "width",
          0,
          0,
          8,
          "components in each window; wider is tighter and slower; 0 chooses by the gap");

  public static final Setting<Double> GAP =
      Setting.ofDouble(
          "gap",
          0.01,
          0,
          Double.MAX_VALUE,
          "stop once the policy is within this share of the bound; 0 runs to the end");

  public static final Setting<Double> TIME_LIMIT =
      Setting.ofDouble(
          "timeLimit",
          0,
          0,
          Double.MAX_VALUE,
          "seconds after which to return the best so far; 0 is no limit");

  /** The share of the time limit that a solver takes; a plan needs the rest to cost the policy. */
  private static final double SOLVING_SHARE = 0.65;

  private SearchSettings() {}

  /**
   * Returns when a solver that starts now must end: at its share of the time limit, or sooner if
   * its caller will stop it.
   */
  public static Deadline solving(SolveRequest request) {
    return Deadline.of(SOLVING_SHARE * request.settings().get(TIME_LIMIT), 0)
        .orSooner(Deadline.watchedBy(request.monitor()));
  }
}
