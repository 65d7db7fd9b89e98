package dev.fmdp.solvers.forecast;

import dev.fmdp.internal.text.Words;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.costs.Rounding;
import dev.fmdp.solvers.internal.work.Deadline;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Finds the least budget whose plan meets a target. It bisects below the least budget known to meet
 * it, as the share need not fall as the budget rises.
 */
final class TargetSearch {
  /** About how many solves a search takes, for sharing out a time limit. */
  static final int SOLVES = 8;

  /**
   * What was found.
   *
   * @param tolerance the share of {@code needed} by which a budget that misses the target is lower
   */
  record Result(OptionalDouble needed, double tolerance, String finding) {}

  private final BudgetStudy.Plans plans;
  private final Model model;
  private final Target goal;
  private final Deadline deadline;

  TargetSearch(BudgetStudy.Plans plans, Model model, Target goal, Deadline deadline) {
    this.plans = plans;
    this.model = model;
    this.goal = goal;
    this.deadline = deadline;
  }

  /** Starts from budgets that are already planned, in rising order. */
  Result run(List<Double> listed) {
    double met = listed.stream().filter(this::meets).findFirst().orElse(Double.POSITIVE_INFINITY);
    if (!meets(met)) {
      return new Result(
          OptionalDouble.empty(), BudgetStudy.TOLERANCE, whyNoBudgetWillDo() + hurry());
    }
    double missed =
        listed.stream().filter(budget -> budget < met).reduce(plans.committed(), Math::max);
    if (meets(missed)) {
      return new Result(
          OptionalDouble.of(missed),
          BudgetStudy.TOLERANCE,
          "At that budget the share is " + share(missed) + "." + hurry());
    }
    // All budgets below the cheapest job are alike, and so are all that never limit anything.
    double low = Math.max(missed, Math.min(met, cheapestJob()) * (1 - BudgetStudy.TOLERANCE / 2));
    double high = Math.min(met, Math.max(low, plans.ample()));
    double meeting = met;
    while (!deadline.hasPassed()) {
      boolean close = high - low <= BudgetStudy.TOLERANCE * high;
      // The last try is the roundest figure left, which is often what one job spends.
      double next =
          close
              ? roundest(Math.nextUp(low), high)
              : roundest(between(low, high, 0.4), between(low, high, 0.6));
      if (next == high) {
        break;
      } else if (meets(next)) {
        high = next;
        meeting = next;
      } else {
        low = next;
        missed = next;
      }
      if (close) {
        break;
      }
    }
    double tolerance = Math.max(BudgetStudy.TOLERANCE, (high - low) / high);
    return new Result(
        OptionalDouble.of(high),
        tolerance,
        "At that budget the share is "
            + share(meeting)
            + ". At "
            + Words.grouped(missed)
            + " it is "
            + share(missed)
            + ", and every lower budget tried misses too."
            + (tolerance > BudgetStudy.TOLERANCE
                ? " The time limit cut the search short, so a budget between the two may do."
                : "")
            + hurry());
  }

  /** Goes a share of the way on a logarithmic scale, since the two may be far apart. */
  private static double between(double low, double high, double share) {
    return low * Math.pow(high / low, share);
  }

  /** Returns the least of the numbers in a range that have the fewest digits. */
  private static double roundest(double from, double to) {
    return IntStream.rangeClosed(1, MathContext.DECIMAL64.getPrecision())
        .mapToDouble(
            digits ->
                BigDecimal.valueOf(from)
                    .round(new MathContext(digits, RoundingMode.CEILING))
                    .doubleValue())
        .filter(round -> round <= to)
        .findFirst()
        .orElse(to);
  }

  private double cheapestJob() {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < model.size(); k++) {
      for (int state = 0; state < model.stateCount(); state++) {
        for (int option = 1; option < model.options(k, state).size(); option++) {
          double spend = model.pricing().spendAlone(k, state, option);
          least = spend > 0 ? Math.min(least, spend) : least;
        }
      }
    }
    return least;
  }

  private String whyNoBudgetWillDo() {
    return "Even with no limit on money the plan leaves "
        + share(Double.POSITIVE_INFINITY)
        + ", because "
        + (goal.epoch() == 0
            ? "that is the condition now."
            : "the costs in the model do not justify more work, or the crews and treatments cannot"
                + " do more. If the target matters, raise the cost of leaving components in those"
                + " states.");
  }

  private String hurry() {
    return plans.wereHurried()
        ? " The time limit stopped some of the plans early, and finished ones may differ."
        : "";
  }

  private Figure shareAt(double budget) {
    return goal.shareIn(plans.forecast(budget, deadline.secondsLeft() / SOLVES));
  }

  private boolean meets(double budget) {
    return shareAt(budget).mean() <= goal.share() + Rounding.SHARE;
  }

  private String share(double budget) {
    Figure share = shareAt(budget);
    return String.format(
        Locale.ROOT, "%.2f%% +/- %.2f", 100 * share.mean(), 100 * share.halfWidth());
  }
}
