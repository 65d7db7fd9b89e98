package dev.fmdp.learning.fit.internal.numerics;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution above a limit. */
final class NormalTail {
  /** Beyond this limit the tail's chance underflows, and the tail is as good as exponential. */
  private static final double FAR = 30;

  private NormalTail() {}

  static double chance(double limit) {
    return Erfc.value(limit / Math.sqrt(2)) / 2;
  }

  static double logChance(double limit) {
    return limit < FAR
        ? Math.log(chance(limit))
        : -limit * limit / 2 - Math.log(limit * Math.sqrt(2 * Math.PI));
  }

  static double draw(double limit, RandomGenerator random) {
    double uniform = 1 - random.nextDouble();
    return limit < FAR
        ? Math.max(limit, Math.sqrt(2) * InverseErfc.value(2 * uniform * chance(limit)))
        : limit - Math.log(uniform) / limit;
  }
}
