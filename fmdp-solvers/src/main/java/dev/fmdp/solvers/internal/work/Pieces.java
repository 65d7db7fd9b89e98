package dev.fmdp.solvers.internal.work;

import dev.fmdp.solvers.Workers;

/**
 * Shares a loop among threads, in pieces that do not depend on their number, so nor does the
 * result.
 */
public final class Pieces {
  /** Long enough to repay handing out, and short enough to stay in a core's own cache. */
  private static final int LENGTH = 1 << 11;

  /** Work on the indices from {@code from} up to {@code to}. */
  public interface Task {
    void run(int from, int to);
  }

  /** The same, which also sets its parts of some sums. */
  public interface Summand {
    void run(int from, int to, double[] parts);
  }

  private Pieces() {}

  public static void forEach(Workers workers, int length, Task task) {
    workers.forEach(
        (length + LENGTH - 1) / LENGTH,
        i -> task.run(i * LENGTH, Math.min(length, (i + 1) * LENGTH)));
  }

  public static double[] sums(Workers workers, int length, int count, Summand summand) {
    double[][] parts = new double[(length + LENGTH - 1) / LENGTH][count];
    forEach(workers, length, (from, to) -> summand.run(from, to, parts[from / LENGTH]));
    double[] sums = new double[count];
    for (double[] part : parts) {
      for (int i = 0; i < count; i++) {
        sums[i] += part[i];
      }
    }
    return sums;
  }
}
