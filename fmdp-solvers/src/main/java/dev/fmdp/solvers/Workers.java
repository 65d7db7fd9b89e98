package dev.fmdp.solvers;

import dev.fmdp.model.InvalidInputException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/**
 * The threads that work may use. To get the same result on any number of them, split work into
 * pieces that do not depend on {@link #threads()}, and combine the pieces in order.
 */
public final class Workers {
  private static final Executor SHARED =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "fmdp-worker");
            thread.setDaemon(true);
            return thread;
          });

  private final Executor executor;
  private final int threads;

  private Workers(Executor executor, int threads) {
    if (threads < 1) {
      throw new InvalidInputException("the number of threads must be 1 or more, not " + threads);
    }
    this.executor = executor;
    this.threads = threads;
  }

  /** Returns a thread for each core. */
  public static Workers allCores() {
    return of(Runtime.getRuntime().availableProcessors());
  }

  /** Returns this many threads, the caller's among them. */
  public static Workers of(int threads) {
    return new Workers(SHARED, threads);
  }

  /** Returns this many threads: the caller's, and the rest from {@code executor}. */
  public static Workers of(Executor executor, int threads) {
    return new Workers(executor, threads);
  }

  /** Returns the number of threads. */
  public int threads() {
    return threads;
  }

  /** Runs {@code piece} for 0 to {@code count - 1}, waits for all, and rethrows a failure. */
  public void forEach(int count, IntConsumer piece) {
    if (threads == 1 || count < 2) {
      for (int i = 0; i < count; i++) {
        piece.accept(i);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    // Counts pieces, not threads, so that a helper that never gets to start is not waited for.
    CountDownLatch pending = new CountDownLatch(count);
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              if (failure.get() == null) {
                piece.accept(i);
              }
            } catch (RuntimeException | Error e) {
              failure.compareAndSet(null, e);
            } finally {
              pending.countDown();
            }
          }
        };
    for (int helper = Math.min(threads, count) - 1; helper > 0; helper--) {
      executor.execute(drain);
    }
    drain.run();
    await(pending);
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  private static void await(CountDownLatch pending) {
    // The last piece is usually moments from its end, and sleeping costs more than that.
    for (int spin = 0; spin < 2000 && pending.getCount() > 0; spin++) {
      Thread.onSpinWait();
    }
    boolean interrupted = false;
    while (pending.getCount() > 0) {
      try {
        pending.await();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
