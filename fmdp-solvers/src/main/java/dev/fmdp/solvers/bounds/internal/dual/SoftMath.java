package dev.fmdp.solvers.bounds.internal.dual;

import java.util.stream.IntStream;

/**
 * The exponential and logarithm of a soft minimum, from tables, good to about 1e-9. They are
 * several times faster than {@link Math}'s and only steer the search: no bound depends on them.
 */
final class SoftMath {
  /** Beyond this, {@link #decay} is 0. */
  private static final double NEGLIGIBLE = 24;

  private static final int STEPS = 128;
  private static final int LARGEST_SUM = 16;
  private static final double[] DECAY =
      IntStream.rangeClosed(0, (int) (NEGLIGIBLE * STEPS))
          .mapToDouble(i -> StrictMath.exp(-(double) i / STEPS))
          .toArray();
  private static final double[] LOG =
      IntStream.range(0, LARGEST_SUM * STEPS)
          .mapToDouble(i -> StrictMath.log((double) i / STEPS))
          .toArray();

  private SoftMath() {}

  /** Returns exp(-x), for x of 0 or more. */
  static double decay(double x) {
    if (!(x < NEGLIGIBLE)) {
      return 0;
    }
    int step = (int) (x * STEPS);
    double rest = x - step * (1.0 / STEPS);
    return DECAY[step] * (1 - rest * (1 - rest * (0.5 - rest * (1.0 / 6))));
  }

  /** Returns log(x), for x of 1 or more, given 1 / x. */
  static double log(double x, double inverse) {
    if (!(x < LARGEST_SUM)) {
      return StrictMath.log(x);
    }
    int step = (int) (x * STEPS);
    double rest = 1 - step * (1.0 / STEPS) * inverse;
    return LOG[step] + rest * (1 + rest * (0.5 + rest * (1.0 / 3)));
  }
}
