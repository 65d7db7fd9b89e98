package dev.fmdp.solvers.problems.internal;

import org.apache.commons.math3.random.MersenneTwister;

/**
 * Seeded random numbers that equal those of Python's {@code random.Random(seed)}, so that a system
 * drawn here can be drawn again there, for a solver in another language.
 */
public final class Draws {
  /** The width of the region in Kinderman and Monahan's method, sqrt(8 / e). */
  private static final double RATIO_WIDTH = StrictMath.sqrt(8 / Math.E);

  private final MersenneTwister bits;

  public Draws(int seed) {
    bits = new MersenneTwister(new int[] {seed});
  }

  /** Returns a uniform number in [0, 1), from 27 bits of one word and 26 of the next. */
  public double uniform() {
    return ((bits.nextInt() >>> 5) * 0x1p26 + (bits.nextInt() >>> 6)) / 0x1p53;
  }

  /** Returns an integer from {@code from} up to {@code to}, as {@code randrange} does. */
  public int between(int from, int to) {
    while (true) {
      int draw = bits.nextInt() >>> Integer.numberOfLeadingZeros(to - from);
      if (draw < to - from) {
        return from + draw;
      }
    }
  }

  /** Returns a standard normal number, by Kinderman and Monahan's ratio of uniforms. */
  public double normal() {
    while (true) {
      double top = RATIO_WIDTH * (uniform() - 0.5);
      double bottom = 1 - uniform();
      double ratio = top / bottom;
      if (ratio * ratio <= -4 * StrictMath.log(bottom)) {
        return ratio;
      }
    }
  }

  /** Returns an index, each with its chance in percent. */
  int index(int... percentages) {
    double rest = 100 * uniform();
    int index = 0;
    while (index < percentages.length - 1 && rest >= percentages[index]) {
      rest -= percentages[index++];
    }
    return index;
  }
}
