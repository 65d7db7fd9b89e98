package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;

/**
 * What one backup proves. If backing up any values changes each by between {@code low} and {@code
 * high}, then the fixed point lies above the backed-up values by between {@code low} and {@code
 * high} times discount / (1 - discount) (MacQueen's bounds). Rounding is allowed for.
 */
public final class MacQueenBounds {
  private final double horizon;
  private final Extremes change;
  private final Extremes backedUp;
  private final double scale;
  private final double backupRounding;
  private final double resultRounding;

  private record Extremes(double low, double high) {
    Extremes and(Extremes other) {
      return new Extremes(Math.min(low, other.low), Math.max(high, other.high));
    }

    double magnitude() {
      return Math.max(-low, high);
    }
  }

  private record Survey(Extremes change, Extremes backedUp) {
    Survey and(Survey other) {
      return new Survey(change.and(other.change), backedUp.and(other.backedUp));
    }
  }

  /**
   * How backups are done.
   *
   * @param discount the model's discount
   * @param rounding a bound on a backup's rounding error, as a share of the numbers that enter it
   * @param extraCost a bound on any cost that is added to the options' own
   */
  public record Arithmetic(double discount, double rounding, double extraCost) {
    /** Describes backups that add up at most {@code terms} numbers beside a few per component. */
    public static Arithmetic of(Model model, int terms, double extraCost) {
      // Per component, a row of options and one of wear: each misses a sum of 1 by a few units in
      // the last place, and each is multiplied in and added up.
      double steps = terms + 16 + model.size() * (4.0 * model.stateCount() + 8);
      return new Arithmetic(model.discount(), steps * Math.ulp(1.0), extraCost);
    }
  }

  public MacQueenBounds(
      Arithmetic arithmetic, double[] values, double[] backup, SweepThreads threads) {
    Survey survey =
        threads.mapRanges(values.length, (from, to) -> survey(values, backup, from, to)).stream()
            .reduce(Survey::and)
            .orElseThrow();
    change = survey.change;
    backedUp = survey.backedUp;
    horizon = arithmetic.discount / (1 - arithmetic.discount);
    double largestValue =
        Math.max(Math.abs(backedUp.high - change.low), Math.abs(backedUp.low - change.high));
    double largest = backedUp.magnitude() + arithmetic.extraCost;
    backupRounding = arithmetic.rounding * (largest + largestValue + arithmetic.extraCost);
    scale = largest + horizon * change.magnitude();
    resultRounding = arithmetic.rounding * scale;
  }

  private static Survey survey(double[] values, double[] backup, int from, int to) {
    double lowChange = Double.POSITIVE_INFINITY;
    double highChange = Double.NEGATIVE_INFINITY;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      lowChange = Math.min(lowChange, backup[i] - values[i]);
      highChange = Math.max(highChange, backup[i] - values[i]);
      low = Math.min(low, backup[i]);
      high = Math.max(high, backup[i]);
    }
    return new Survey(new Extremes(lowChange, highChange), new Extremes(low, high));
  }

  /** Returns the width of the range of changes, which is 0 at the fixed point plus any constant. */
  public double span() {
    return change.high - change.low;
  }

  /** Returns the middle of the range of changes. */
  public double drift() {
    return (change.low + change.high) / 2;
  }

  /** Returns the best estimate of the fixed point, which is known to be at least {@code floor}. */
  public double[] estimate(double[] backup, double floor) {
    double shift = horizon * drift();
    double[] estimate = new double[backup.length];
    for (int i = 0; i < estimate.length; i++) {
      estimate[i] = Math.max(floor, backup[i] + shift);
    }
    return estimate;
  }

  /** Returns a bound on the error of the estimate. */
  public double error() {
    return horizon * span() / 2 + roundingError();
  }

  private double roundingError() {
    return (1 + horizon) * backupRounding + resultRounding;
  }

  /**
   * Returns the span at which every value is within a share {@code tolerance} of itself, or at
   * which rounding allows no better.
   */
  double spanNeeded(double tolerance) {
    if (horizon == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double smallest = backedUp.low + horizon * change.low;
    return Math.max(backupRounding, 2 * (tolerance * smallest - roundingError()) / horizon);
  }

  public boolean meets(double tolerance) {
    return span() <= spanNeeded(tolerance);
  }

  /** Returns the error as a share of the largest value. */
  double relativeError() {
    return scale == 0 ? 0 : error() / scale;
  }
}
