package dev.fmdp.benchmarks.solving;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.internal.results.ResultFormat;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Evaluation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the checks found on one system: a row for each, which fails if any of its cases did. */
final class Verdicts {
  /** Chance does not put a true 95% interval this many half-widths out: it is 8 standard errors. */
  static final double FAR = 4;

  /** The share by which exact costs and proven bounds may be off through rounding. */
  private static final double ROUNDING = 1e-5;

  private final Map<String, Measurement> rows = new LinkedHashMap<>();
  private final List<String> faults = new ArrayList<>();

  /** Records what must always hold. */
  void require(String check, boolean passed, String evidence) {
    count(check, passed, evidence);
    if (!passed) {
      faults.add(check + ": " + evidence);
    }
  }

  /** Records what should usually hold. */
  void count(String check, boolean passed, String evidence) {
    Measurement row =
        Measurement.of(check, passed ? 100 : 0, ResultFormat.SHARE_OF_RUNS)
            .withNote(passed ? "" : evidence);
    rows.merge(check, row, (first, next) -> first.value() == 0 ? first : next);
  }

  /** Holds a cost to the truth, unless it is a simulated one that owns to being in doubt. */
  void compare(String what, Evaluation found, double truth) {
    if (isClaimed(found)) {
      compare(what, found.cost(), truth, truth);
    }
  }

  /**
   * Holds a figure to the truth. It may be a difference between costs of the size {@code scale}.
   */
  void compare(String what, Cost figure, double truth, double scale) {
    require(
        figure.isExact() ? "exact-figure-is-right" : "trusted-figure-is-not-far-off",
        isWithin(FAR, figure, truth, scale),
        what + " " + against(figure, truth));
  }

  /** Compares, and counts whether a trusted interval holds the truth, as 19 in 20 should. */
  void cover(String what, Evaluation found, double truth) {
    if (isClaimed(found)) {
      cover(what, found.cost(), truth, truth);
    }
  }

  void cover(String what, Cost figure, double truth, double scale) {
    compare(what, figure, truth, scale);
    if (!figure.isExact()) {
      count(what + "-interval-holds", isWithin(1, figure, truth, scale), against(figure, truth));
    }
  }

  static boolean isClaimed(Evaluation found) {
    return found.isTrusted() || found.cost().isExact();
  }

  private static boolean isWithin(double halfWidths, Cost figure, double truth, double scale) {
    return Math.abs(figure.mean() - truth) <= halfWidths * figure.halfWidth() + rounding(scale);
  }

  /** Returns the most that neither chance nor rounding can have moved a cost by. */
  static double noise(Cost cost) {
    return FAR * cost.halfWidth() + rounding(cost.mean());
  }

  static double rounding(double cost) {
    return ROUNDING * (Math.abs(cost) + ROUNDING);
  }

  static String against(Cost cost, double other) {
    return cost.mean() + " +/- " + cost.halfWidth() + " against " + other;
  }

  List<Measurement> rows() {
    return List.copyOf(rows.values());
  }

  /** Returns each case of what must always hold, but did not. */
  List<String> faults() {
    return List.copyOf(faults);
  }
}
