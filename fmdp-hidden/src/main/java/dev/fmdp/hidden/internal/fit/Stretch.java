package dev.fmdp.hidden.internal.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one component's history: a known state, and the factors of a {@link WearHmm} that
 * follow it.
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by its contents.
record Stretch(int start, int[] factors) {
  /**
   * Multiplies a belief by a factor into {@code after}, scales that to 1, and returns its sum
   * before the scaling.
   */
  static double apply(double[] belief, double[] factor, double[] after) {
    int n = belief.length;
    double sum = 0;
    for (int to = 0; to < n; to++) {
      after[to] = 0;
      for (int from = 0; from < n; from++) {
        after[to] += belief[from] * factor[from * n + to];
      }
      sum += after[to];
    }
    for (int to = 0; to < n && sum > 0; to++) {
      after[to] /= sum;
    }
    return sum;
  }

  /**
   * The forward algorithm: returns the belief after each factor, and fills in the chance of each.
   */
  double[][] forward(int n, double[][] matrices, double[] chances) {
    double[][] beliefs = new double[factors.length + 1][n];
    beliefs[0][start] = 1;
    for (int i = 0; i < factors.length; i++) {
      chances[i] = apply(beliefs[i], matrices[factors[i]], beliefs[i + 1]);
    }
    return beliefs;
  }

  /**
   * The forward-backward algorithm (Rabiner, 1989): returns the log likelihood, and adds its slope
   * in each factor, both times a weight.
   */
  double score(int n, double[][] matrices, double weight, double[][] slopes) {
    double[] chances = new double[factors.length];
    double[][] beliefs = forward(n, matrices, chances);
    double[] rest = new double[n];
    Arrays.fill(rest, 1);
    double log = 0;
    for (int i = factors.length - 1; i >= 0; i--) {
      double[] earlier = new double[n];
      for (int from = 0; from < n; from++) {
        for (int to = 0; to < n; to++) {
          slopes[factors[i]][from * n + to] += weight / chances[i] * beliefs[i][from] * rest[to];
          earlier[from] += matrices[factors[i]][from * n + to] * rest[to];
        }
        earlier[from] /= chances[i];
      }
      rest = earlier;
      log += Math.log(chances[i]);
    }
    return weight * log;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Stretch that
        && start == that.start
        && Arrays.equals(factors, that.factors);
  }

  @Override
  public int hashCode() {
    return 31 * start + Arrays.hashCode(factors);
  }
}
