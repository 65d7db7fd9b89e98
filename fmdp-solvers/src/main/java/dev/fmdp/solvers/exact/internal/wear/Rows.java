package dev.fmdp.solvers.exact.internal.wear;

import dev.fmdp.solvers.exact.internal.space.Outcome;

/**
 * The inner loops of the wear sweep. Each row is an array of its own and is read at the index that
 * is written, because HotSpot vectorises a loop only when it can see that its arrays do not overlap
 * at an offset.
 */
final class Rows {
  private Rows() {}

  /**
   * Sets each of the {@code out} rows to an expectation of rows of {@code in}. From {@code first}
   * on, that has {@code out.length} rows for each index of the outcome, which is not certain.
   */
  static void average(Outcome outcome, double[][] in, int first, double[][] out) {
    int count = out.length;
    int terms = outcome.size();
    // Terms go in pairs, to halve the passes over the output; an odd number starts with three.
    for (int term = 0; term < terms; term += term == 0 && terms % 2 == 1 ? 3 : 2) {
      double p = outcome.chance(term);
      double q = outcome.chance(term + 1);
      int a = first + count * outcome.index(term);
      int b = first + count * outcome.index(term + 1);
      for (int row = 0; row < count; row++) {
        if (term > 0) {
          add(p, in[a + row], q, in[b + row], out[row]);
        } else if (terms % 2 == 0) {
          set(p, in[a + row], q, in[b + row], out[row]);
        } else {
          double[] third = in[first + count * outcome.index(2) + row];
          set(p, in[a + row], q, in[b + row], outcome.chance(2), third, out[row]);
        }
      }
    }
  }

  private static void set(double p, double[] a, double q, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = p * a[i] + q * b[i];
    }
  }

  private static void set(
      double p, double[] a, double q, double[] b, double r, double[] c, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = p * a[i] + q * b[i] + r * c[i];
    }
  }

  private static void add(double p, double[] a, double q, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += p * a[i] + q * b[i];
    }
  }
}
