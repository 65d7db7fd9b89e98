package dev.fmdp.solvers.internal.lanes;

/**
 * The soft minimum, -T log sum exp(-cost / T), in each of the {@link Lanes}. It is kept as the true
 * minimum and a <em>scale</em>, the sum of exp((least - cost) / T), so that a recursion multiplies
 * scales and takes one logarithm at its end. The exponential is a series, good to about 1e-7, since
 * {@link Math}'s is not vectorised. It only steers the search: no bound depends on it.
 */
public final class SoftMath {
  /** A choice that is this many temperatures worse than the best counts as if it were no worse. */
  private static final double NEGLIGIBLE = 36;

  private SoftMath() {}

  /** Sets {@code least} to the least of the rows {@code from} up to {@code to}. */
  public static void minimum(double[][] rows, int from, int to, double[] least, int lanes) {
    for (int row = from; row < to; row += 2) {
      double[] x = rows[row];
      double[] y = rows[Math.min(row + 1, to - 1)];
      Lanes.least(least, row == from ? x : least, x, y, lanes);
    }
  }

  /**
   * Replaces each cost by its scale times exp((least - cost) / temperature), and adds that to its
   * sum.
   */
  public static void weigh(
      double[] costs,
      double[] scales,
      double[] least,
      double temperature,
      double[] sums,
      int lanes) {
    double coldness = 1 / temperature;
    for (int i = 0; i < lanes; i++) {
      costs[i] = root((costs[i] - least[i]) * coldness);
    }
    for (int i = 0; i < lanes; i++) {
      double weight = power(costs[i]) * scales[i];
      costs[i] = weight;
      sums[i] += weight;
    }
  }

  /** Returns exp(-x), as the 64th power of Taylor's series at x / 64. */
  public static double decay(double x) {
    return power(root(x));
  }

  private static double root(double x) {
    double y = Math.min(x, NEGLIGIBLE);
    return 1 + y * (-0x1p-6 + y * (0x1p-12 / 2 + y * (-0x1p-18 / 6 + y * (0x1p-24 / 24))));
  }

  private static double power(double root) {
    double power = root * root;
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    return power * power;
  }
}
