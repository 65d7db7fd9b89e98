package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import dev.fmdp.solvers.exact.internal.bellman.SweepPlan;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Restarted GMRES (Saad and Schultz, 1986) for (I - discount P) d = r, with P the transition under
 * the present actions, which it needs only as an operator.
 *
 * <p>It solves up to a constant, by keeping the Krylov basis orthogonal to the constant vector
 * (deflation). That removes the one slow mode that a discount near 1 always brings. It also needs
 * few steps for periodic or disconnected chains, where each plain sweep gains only the discount.
 */
final class Gmres {
  /** The most that one run is asked for; its own reckoning of the residual drifts beyond that. */
  private static final double DEEPEST_REDUCTION = 1e-10;

  /** If Gram-Schmidt leaves less than this share of a squared length, it is done a second time. */
  private static final double MUCH_CANCELLATION = 0.01;

  private final Bellman bellman;
  private final SweepThreads threads;
  private final int length;

  /** Orthonormal. The first is constant, and takes no part in a correction. */
  private final List<double[]> basis = new ArrayList<>();

  Gmres(Bellman bellman) {
    this.bellman = bellman;
    length = bellman.size();
    threads = bellman.threads();
  }

  /** Returns the most steps that one run may take. */
  int restart() {
    return SweepPlan.restart(length);
  }

  /**
   * Adds the solution d to {@code values}, for a residual r whose entries are of about {@code
   * scale}. It stops once the residual has shrunk by {@code reduction}, or after {@code steps}.
   */
  void correct(
      double[] values,
      IntToDoubleFunction residual,
      double scale,
      double discount,
      double reduction,
      int steps) {
    if (basis.isEmpty()) {
      Arrays.fill(vector(0), 1 / Math.sqrt(length));
    }
    threads.setAll(vector(1), state -> residual.applyAsDouble(state) / scale);
    double norm = orthonormalise(1)[1];
    LeastSquares fit = new LeastSquares(steps);
    for (int step = 1;
        step <= steps && fit.residual() > Math.max(reduction, DEEPEST_REDUCTION);
        step++) {
      bellman.expect(basis.get(step), discount, vector(step + 1));
      double[] parts = orthonormalise(step + 1);
      // These are the parts of discount P q; the Hessenberg column is that of q - discount P q.
      double[] column = new double[step + 1];
      Arrays.setAll(column, i -> -parts[i + 1]);
      column[step - 1] += 1;
      fit.add(column);
    }
    double[] weights = fit.solve();
    threads.forRanges(
        length,
        (from, to) -> {
          for (int j = 0; j < weights.length; j++) {
            add(weights[j] * norm * scale, basis.get(j + 1), values, from, to);
          }
        });
  }

  private double[] vector(int index) {
    if (index == basis.size()) {
      basis.add(new double[length]);
    }
    return basis.get(index);
  }

  /** Returns a vector's parts along the earlier ones, and last the length of what is left. */
  private double[] orthonormalise(int index) {
    double[] vector = basis.get(index);
    double[] parts = new double[index + 1];
    double before;
    double after;
    int rounds = 0;
    do {
      double[] products = products(vector, 0, index);
      threads.forRanges(
          length,
          (from, to) -> {
            for (int j = 0; j < index; j++) {
              add(-products[j], basis.get(j), vector, from, to);
            }
          });
      Arrays.setAll(parts, j -> parts[j] + products[j]);
      before = products[index];
      after = products(vector, index, index)[0];
    } while (after < MUCH_CANCELLATION * before && ++rounds < 2);
    parts[index] = Math.sqrt(after);
    double scale = after > 0 ? 1 / parts[index] : 0;
    threads.forRanges(
        length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            vector[i] *= scale;
          }
        });
    return parts;
  }

  /** Returns a vector's products with those from {@code first} to {@code last} of the basis. */
  private double[] products(double[] vector, int first, int last) {
    double[] total = new double[last - first + 1];
    for (double[] partial :
        threads.mapRanges(
            length,
            (from, to) -> {
              double[] sums = new double[total.length];
              Arrays.setAll(sums, j -> dot(vector, basis.get(first + j), from, to));
              return sums;
            })) {
      add(1, partial, total, 0, total.length);
    }
    return total;
  }

  /** Two sums, so that an addition need not wait for the one before. */
  private static double dot(double[] a, double[] b, int from, int to) {
    double even = (to - from) % 2 == 0 ? 0 : a[to - 1] * b[to - 1];
    double odd = 0;
    for (int i = from; i < to - 1; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd;
  }

  private static void add(double weight, double[] source, double[] target, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += weight * source[i];
    }
  }

  /** Fits the first unit vector with the columns of a Hessenberg matrix, by Givens rotations. */
  private static final class LeastSquares {
    private final List<double[]> columns = new ArrayList<>();
    private final double[] cosines;
    private final double[] sines;
    private final double[] target;

    LeastSquares(int steps) {
      cosines = new double[steps];
      sines = new double[steps];
      target = new double[steps + 1];
      target[0] = 1;
    }

    void add(double[] column) {
      int j = columns.size();
      for (int i = 0; i < j; i++) {
        rotate(i, column);
      }
      double radius = Math.sqrt(column[j] * column[j] + column[j + 1] * column[j + 1]);
      cosines[j] = radius == 0 ? 1 : column[j] / radius;
      sines[j] = radius == 0 ? 0 : column[j + 1] / radius;
      rotate(j, column);
      rotate(j, target);
      columns.add(column);
    }

    private void rotate(int i, double[] vector) {
      double upper = vector[i];
      vector[i] = cosines[i] * upper + sines[i] * vector[i + 1];
      vector[i + 1] = cosines[i] * vector[i + 1] - sines[i] * upper;
    }

    double residual() {
      return Math.abs(target[columns.size()]);
    }

    double[] solve() {
      double[] weights = Arrays.copyOf(target, columns.size());
      for (int j = weights.length - 1; j >= 0; j--) {
        double[] column = columns.get(j);
        weights[j] = column[j] == 0 ? 0 : weights[j] / column[j];
        Gmres.add(-weights[j], column, weights, 0, j);
      }
      return weights;
    }
  }
}
