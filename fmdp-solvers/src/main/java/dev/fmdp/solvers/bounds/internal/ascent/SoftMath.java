package dev.fmdp.solvers.bounds.internal.ascent;

import java.util.stream.IntStream;

/**
 * The exponential and logarithm of a soft minimum, good to about 1e-7. They are several times
 * faster than {@link Math}'s and only steer the search: no bound depends on them.
 */
public final class SoftMath {
  /** A choice that is this many temperatures worse than the best counts as if it were no worse. */
  private static final double NEGLIGIBLE = 28;

  /** The table of logarithms has this many entries per unit, up to the largest sum. */
  private static final int STEPS = 128;

  private static final int LARGEST_SUM = 16;
  private static final double[] LOG =
      IntStream.range(0, LARGEST_SUM * STEPS)
          .mapToDouble(i -> StrictMath.log((double) i / STEPS))
          .toArray();

  private SoftMath() {}

  /**
   * Replaces each cost by exp((least - cost) / temperature), and adds that to its sum. It takes
   * exp(-x) as the 64th power of Taylor's series at x / 64, in loops small enough to be vectorised.
   */
  public static void weigh(
      double[] costs, double[] least, double temperature, double[] sums, int count) {
    double scale = 1 / (64 * temperature);
    for (int i = 0; i < count; i++) {
      costs[i] = Math.min((costs[i] - least[i]) * scale, NEGLIGIBLE / 64);
    }
    for (int i = 0; i < count; i++) {
      double x = costs[i];
      costs[i] = 1 + x * (-1 + x * (0.5 + x * (-1.0 / 6 + x * (1.0 / 24))));
    }
    for (int i = 0; i < count; i++) {
      double power = costs[i];
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      costs[i] = power;
      sums[i] += power;
    }
  }

  /**
   * Returns log(x), for x of 1 or more, given 1 / x: a table's entry, and a series for the rest.
   */
  public static double log(double x, double inverse) {
    if (!(x < LARGEST_SUM)) {
      return StrictMath.log(x);
    }
    int step = (int) (x * STEPS);
    double rest = 1 - step * (1.0 / STEPS) * inverse;
    return LOG[step] + rest * (1 + rest * (0.5 + rest * (1.0 / 3)));
  }

  /** Returns exp(-x), for x of 0 or more, as {@link #weigh} does. */
  public static double decay(double x) {
    if (!(x < NEGLIGIBLE)) {
      return 0;
    }
    double y = x / 64;
    double power = 1 + y * (-1 + y * (0.5 + y * (-1.0 / 6 + y * (1.0 / 24))));
    for (int squaring = 0; squaring < 6; squaring++) {
      power *= power;
    }
    return power;
  }
}
