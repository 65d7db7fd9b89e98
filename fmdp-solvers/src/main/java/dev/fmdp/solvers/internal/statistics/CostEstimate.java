package dev.fmdp.solvers.internal.statistics;

import dev.fmdp.internal.text.Words;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Saving;
import java.math.BigDecimal;
import java.math.MathContext;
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
public record CostEstimate(
    Cost cost, RunCosts runs, double allowance, List<String> doubts, List<String> notes) {
  /** No simulated figure is surer than this share of itself, for events that nothing has shown. */
  public static final double LEAST_HALF_WIDTH = 2e-4;

  /**
   * A cost counts as exact once it is proven to this share, so it may be that far below a bound.
   */
  private static final double ROUNDING = 1e-5;

  /** Costs within this share of each other are the same. */
  private static final double TIE = 1e-7;

  public static CostEstimate exact(double cost) {
    return new CostEstimate(new Cost(cost, 0, 0), new RunCosts(), 0, List.of(), List.of());
  }

  /** Returns the top of the interval. */
  public double highest() {
    return cost.mean() + cost.halfWidth();
  }

  /** Returns whether the cost is so far below a proven bound that chance cannot explain it. */
  public boolean isRefutedBy(double bound) {
    return cost.mean() + 2 * cost.halfWidth() < bound - ROUNDING * Math.abs(bound);
  }

  /**
   * Returns this estimate in the light of a proven bound. A difference that chance or rounding
   * explains is closed. A clear one is reported: a simulated cost then gives way to the bound, and
   * an exact one stands.
   */
  public CostEstimate checkedAgainst(double bound) {
    if (!isRefutedBy(bound)) {
      return cost.mean() >= bound ? this : movedTo(bound, 0);
    }
    String clash = figure(cost.mean()) + ", is clearly below the lower bound of " + figure(bound);
    if (cost.isExact()) {
      return doubted(
          "An exact cost, "
              + clash
              + ", so one of them is false. This is a defect in fmdp or in a plugin; please report"
              + " it.");
    }
    return movedTo(bound, bound - cost.mean())
        .doubted(
            "The simulated cost, "
                + clash
                + ", which is shown in its place. "
                + (doubts.isEmpty()
                    ? "Either the runs missed a rare, costly event, or the bound is false. Each is"
                        + " a defect; please report it."
                    : "The true cost may be much higher."));
  }

  private static String figure(double cost) {
    return Words.grouped(new BigDecimal(cost).round(MathContext.DECIMAL32).doubleValue());
  }

  /** Returns this estimate, brought between 0 and the {@code most} that any policy can cost. */
  public CostEstimate withinPossible(double most) {
    double possible = Math.max(0, Math.min(most, cost.mean()));
    double excess = Math.abs(cost.mean() - possible);
    if (excess <= 2 * cost.halfWidth() + ROUNDING * possible) {
      return excess == 0 ? this : movedTo(possible, 0);
    }
    return new CostEstimate(
            new Cost(possible, most, cost.runs()), new RunCosts(), most, doubts, notes)
        .doubted("The simulation gave a cost that no policy can have, so the cost is not known.");
  }

  private CostEstimate movedTo(double mean, double widening) {
    return new CostEstimate(
        new Cost(mean, cost.halfWidth() + widening, cost.runs()),
        runs,
        allowance + widening,
        doubts,
        notes);
  }

  /** Returns this estimate with an extra cost that was measured on other runs. */
  public CostEstimate plus(Saving extra) {
    return movedTo(cost.mean() + extra.mean(), extra.halfWidth());
  }

  /** Returns this estimate with one more reason not to trust it. */
  public CostEstimate doubted(String doubt) {
    return new CostEstimate(
        cost, runs, allowance, Stream.concat(doubts.stream(), Stream.of(doubt)).toList(), notes);
  }

  /** Returns this estimate with one more remark. */
  public CostEstimate noted(String note) {
    return new CostEstimate(
        cost, runs, allowance, doubts, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  /**
   * Clear is beyond the paired interval; or, if only the other is in doubt, below all of this one.
   */
  public boolean isClearlyCheaperThan(CostEstimate other) {
    Saving saving = savingOver(other);
    return saving.mean() > saving.halfWidth() + TIE * other.cost.mean()
        || (doubts.isEmpty() && !other.doubts.isEmpty() && highest() < other.cost.mean());
  }

  /** Returns how much less this costs than another, which was simulated from the same seed. */
  public Saving savingOver(CostEstimate other) {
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
