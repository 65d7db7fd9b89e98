package dev.fmdp.solvers.internal.knapsack;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** Gives a limited number of crews to the assets that gain most, in linear time. */
public final class Crews {
  private Crews() {}

  /** Sets all but the {@code crews} best options to none. Of equal gains, the first are kept. */
  public static void keepBest(int[] options, double[] gains, int crews) {
    double cutoff = bestLeftOut(gains, crews);
    int spare = crews;
    for (double gain : gains) {
      spare -= gain > cutoff ? 1 : 0;
    }
    for (int k = 0; k < options.length; k++) {
      if (gains[k] < cutoff || (gains[k] == cutoff && spare-- <= 0)) {
        options[k] = 0;
      }
    }
  }

  /** Returns the largest gain that gets no crew, or 0 if all get one, by Hoare's quickselect. */
  static double bestLeftOut(double[] gains, int crews) {
    double[] pool = new double[gains.length];
    int count = 0;
    for (double gain : gains) {
      pool[count] = gain;
      count += gain > 0 ? 1 : 0;
    }
    if (count <= crews) {
      return 0;
    }
    return new KthSelector().select(Arrays.copyOf(pool, count), null, count - 1 - crews);
  }
}
