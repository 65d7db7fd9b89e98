package dev.fmdp.solvers.bounds.internal.ascent;

import dev.fmdp.solvers.Workers;
import java.util.Arrays;

/** Shares a loop among threads, in pieces that do not depend on their number. */
public final class Pieces {
  /** Long enough to repay handing out, and short enough to stay in a core's own cache. */
  private static final int LENGTH = 1 << 13;

  /** Work on the indices from {@code from} up to {@code to}, with a part of a sum as its result. */
  interface Loop {
    double run(int from, int to);
  }

  /** The same with no result. */
  public interface Task {
    void run(int from, int to);
  }

  private Pieces() {}

  static double sum(Workers workers, int length, Loop loop) {
    double[] sums = new double[(length + LENGTH - 1) / LENGTH];
    forEach(workers, length, (from, to) -> sums[from / LENGTH] = loop.run(from, to));
    return Arrays.stream(sums).sum();
  }

  public static void forEach(Workers workers, int length, Task task) {
    workers.forEach(
        (length + LENGTH - 1) / LENGTH,
        i -> task.run(i * LENGTH, Math.min(length, (i + 1) * LENGTH)));
  }
}
