package dev.fmdp.solvers.exact.internal.space;

import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * Shares the pieces of a sweep among threads. The pieces never depend on the number of threads, so
 * nor do the results. Once the monitor is cancelled, every method throws {@link
 * CancellationException}.
 */
public final class SweepThreads {
  /** Long enough to repay handing out, and short enough to stay in a core's own cache. */
  private static final int RANGE = 1 << 13;

  /** Below this many operations in a sweep, waking a thread costs more than it saves. */
  private static final double WORTH_SHARING = 1e6;

  /** Slow tasks, such as asking a policy, are cut into this many pieces, however small. */
  private static final int SLOW_PIECES = 256;

  private final Workers workers;
  private final Workers sweepers;
  private final Monitor monitor;

  /** Work on the indices from {@code from} up to {@code to}. */
  @FunctionalInterface
  public interface RangeTask {
    void run(int from, int to);
  }

  /**
   * Work on a range of indices that gives a result.
   *
   * @param <T> the result's type
   */
  @FunctionalInterface
  public interface RangeFunction<T> {
    T apply(int from, int to);
  }

  /** Creates the threads for sweeps of about this many operations each. */
  public SweepThreads(Workers workers, Monitor monitor, double operations) {
    this.workers = workers;
    sweepers = operations < WORTH_SHARING ? Workers.of(1) : workers;
    this.monitor = monitor;
  }

  /** Runs {@code piece} for 0 to {@code count - 1}. */
  public void forEach(int count, IntConsumer piece) {
    run(sweepers, count, piece);
  }

  /** Runs a task for 0 to {@code length - 1} that is worth sharing however small the sweeps are. */
  public void forEachSlowIndex(int length, IntConsumer task) {
    int pieces = Math.min(length, SLOW_PIECES);
    run(
        workers,
        pieces,
        piece -> {
          for (int i = piece; i < length; i += pieces) {
            checkCancelled();
            task.accept(i);
          }
        });
  }

  private void run(Workers pool, int count, IntConsumer piece) {
    pool.forEach(
        count,
        i -> {
          checkCancelled();
          piece.accept(i);
        });
  }

  /** Lets a long piece end early. */
  public void checkCancelled() {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
  }

  /** Runs {@code task} on ranges that cover 0 to {@code length - 1}. */
  public void forRanges(int length, RangeTask task) {
    forEach(ranges(length), i -> task.run(i * RANGE, Math.min(length, (i + 1) * RANGE)));
  }

  /** Sets each entry of {@code target} to the function of its index. */
  public void setAll(double[] target, IntToDoubleFunction entry) {
    forRanges(
        target.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            target[i] = entry.applyAsDouble(i);
          }
        });
  }

  /** Returns the results of {@code task} on ranges that cover 0 to {@code length - 1}, in order. */
  public <T> List<T> mapRanges(int length, RangeFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(ranges(length), null));
    forRanges(length, (from, to) -> results.set(from / RANGE, task.apply(from, to)));
    return results;
  }

  private static int ranges(int length) {
    return (length + RANGE - 1) / RANGE;
  }
}
