package dev.fmdp.solvers.internal.lanes;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Arithmetic on rows that hold one number for each of several like problems, the <em>lanes</em>.
 * Each lane's result is the same whatever the others hold.
 *
 * <p>Java 17 vectorises a loop only if it is short and reads every array at the same index. So each
 * row is an array of its own, and longer formulas are split over several loops.
 */
public final class Lanes {
  /** More lanes spread a loop's overhead further, but push the rows out of a core's cache. */
  public static final int MOST = 128;

  static final double[] ZEROS = new double[MOST];

  private Lanes() {}

  /** Cuts like problems into even batches, with at most {@code lanes} in each. */
  public static <T> List<List<T>> split(List<T> problems, int lanes) {
    long size = problems.size();
    int count = (problems.size() + lanes - 1) / lanes;
    return IntStream.range(0, count)
        .mapToObj(i -> problems.subList((int) (i * size / count), (int) ((i + 1) * size / count)))
        .toList();
  }

  /** Sets out = a x + b y. */
  public static void sum(double[] out, double a, double[] x, double b, double[] y, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  /** Sets out = a w + b x + c y + d z. */
  public static void sum(
      double[] out,
      double a,
      double[] w,
      double b,
      double[] x,
      double c,
      double[] y,
      double d,
      double[] z,
      int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }

  public static void divide(double[] out, double[] x, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] /= x[i];
    }
  }

  public static void multiply(double[] out, double[] x, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] *= x[i];
    }
  }

  /** Sets out to the least of x, y and z. */
  public static void least(double[] out, double[] x, double[] y, double[] z, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = Math.min(x[i], Math.min(y[i], z[i]));
    }
  }
}
