package dev.fmdp.solvers.internal;

import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Saving;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that is known of one policy's cost.
 *
 * @param cost the figure and its interval
 * @param runs the runs behind it, or none if it cannot be paired with another's
 * @param allowance the part of the half-width that stands for errors which the runs do not show
 * @param doubts why the interval cannot be trusted, as sentences for the user
 * @param notes other remarks on the method
 */
public record Estimate(
    Cost cost, RunCosts runs, double allowance, List<String> doubts, List<String> notes) {
  /** No simulated figure is surer than this share of itself, for events that nothing has shown. */
  public static final double LEAST_HALF_WIDTH = 2e-4;

  /** Exact costs and proven bounds may differ by this share through rounding alone. */
  private static final double ROUNDING = 1e-7;

  public static Estimate exact(double cost) {
    return new Estimate(new Cost(cost, 0, 0), new RunCosts(), 0, List.of(), List.of());
  }

  /** Returns the top of the interval. */
  public double highest() {
    return cost.mean() + cost.halfWidth();
  }

  /** Returns whether the cost is so far below a proven bound that chance cannot explain it. */
  public boolean isRefutedBy(double bound) {
    return cost.mean() + 2 * cost.halfWidth() < bound - ROUNDING * Math.abs(bound);
  }

  /** Returns this estimate, raised to a proven bound if it is below it. */
  public Estimate atLeast(double bound) {
    if (cost.mean() >= bound) {
      return this;
    }
    if (cost.isExact() || !isRefutedBy(bound)) {
      return new Estimate(
          new Cost(bound, cost.halfWidth(), cost.runs()), runs, allowance, doubts, notes);
    }
    double error = bound - cost.mean();
    String doubt =
        "The simulation came out clearly below a proven lower bound, so it missed a rare, costly"
            + " event. The bound is shown in its place, and the true cost may be much higher.";
    return new Estimate(
        new Cost(bound, cost.halfWidth() + error, cost.runs()),
        runs,
        allowance + error,
        Stream.concat(doubts.stream(), Stream.of(doubt)).toList(),
        notes);
  }

  /** Returns how much less this costs than another, which was simulated from the same seed. */
  public Saving savingOver(Estimate other) {
    double mean = other.cost.mean() - cost.mean();
    // The very same runs: this is one policy, and no error can set it apart from itself.
    if (equals(other)) {
      return new Saving(0, 0);
    }
    if (runs.count() < 2 || other.runs.count() < 2) {
      return new Saving(mean, cost.halfWidth() + other.cost.halfWidth());
    }
    double halfWidth = runs.pairedHalfWidth(other.runs) + Math.hypot(allowance, other.allowance);
    return new Saving(mean, Math.max(halfWidth, LEAST_HALF_WIDTH * Math.abs(mean)));
  }
}
