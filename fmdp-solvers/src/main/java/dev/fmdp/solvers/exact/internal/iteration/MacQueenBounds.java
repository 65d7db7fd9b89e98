package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;

/**
 * What one backup proves. If backing up any values changes each by between {@code low} and {@code
 * high}, then the fixed point lies above the backed-up values by between {@code low} and {@code
 * high} times discount / (1 - discount) (MacQueen's bounds). Rounding is allowed for.
 */
final class MacQueenBounds {
  /** The weight of all later epochs: discount / (1 - discount). */
  private final double laterWeight;

  private final double[] backup;
  private final Extremes change;
  private final Extremes backedUp;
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
   * Surveys a backup of {@code values}, which must not change before {@link #estimate} is asked.
   */
  MacQueenBounds(Bellman bellman, double discount, double[] values, double[] backup) {
    this.backup = backup;
    SweepThreads threads = bellman.threads();
    Survey survey =
        threads.mapRanges(values.length, (from, to) -> survey(values, backup, from, to)).stream()
            .reduce(Survey::and)
            .orElseThrow();
    change = survey.change;
    backedUp = survey.backedUp;
    laterWeight = discount / (1 - discount);
    // What enters a backup is bounded by its result, the values and the surcharges.
    double largestValue =
        Math.max(Math.abs(backedUp.high - change.low), Math.abs(backedUp.low - change.high));
    double surcharge = bellman.space().largestSurcharge();
    double largest = backedUp.magnitude() + surcharge;
    backupRounding = bellman.rounding() * (largest + largestValue + surcharge);
    resultRounding = bellman.rounding() * (largest + laterWeight * change.magnitude());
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
  double span() {
    return change.high - change.low;
  }

  /** Returns the middle of the range of changes. */
  double drift() {
    return (change.low + change.high) / 2;
  }

  /** Returns the middle of the bounds on the fixed point, which is never negative. */
  BoundedValues estimate() {
    double shift = laterWeight * drift();
    double[] middle = new double[backup.length];
    for (int i = 0; i < middle.length; i++) {
      middle[i] = Math.max(0, backup[i] + shift);
    }
    double error = laterWeight * span() / 2 + roundingError();
    return new BoundedValues(middle, state -> error);
  }

  private double roundingError() {
    return (1 + laterWeight) * backupRounding + resultRounding;
  }

  /**
   * Returns the span at which every value is within a share {@code tolerance} of itself, or at
   * which rounding allows no better.
   */
  double spanNeeded(double tolerance) {
    if (laterWeight == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double smallest = backedUp.low + laterWeight * change.low;
    return Math.max(backupRounding, 2 * (tolerance * smallest - roundingError()) / laterWeight);
  }

  boolean meets(double tolerance) {
    return span() <= spanNeeded(tolerance);
  }
}
