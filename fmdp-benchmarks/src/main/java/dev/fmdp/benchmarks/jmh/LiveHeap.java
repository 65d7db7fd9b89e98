package dev.fmdp.benchmarks.jmh;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** Samples the heap that a job keeps alive, by full collections while it runs. */
final class LiveHeap {
  /** The pause between samples. A full collection is slow, so it spoils any timing of the job. */
  private static final long PERIOD_MILLIS = 200;

  private final long before = liveBytes();
  private long most;

  private LiveHeap() {}

  /** Runs a job, and reports the most that was alive beyond what was before it, in MiB. */
  static <T> T measure(Supplier<T> job, DoubleConsumer mebibytes) {
    LiveHeap heap = new LiveHeap();
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    try {
      Future<?> sampling =
          timer.scheduleWithFixedDelay(
              heap::sample, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
      T result = job.get();
      sampling.cancel(false);
      mebibytes.accept(heap.sample() / 0x1p20);
      return result;
    } finally {
      timer.shutdownNow();
    }
  }

  private synchronized long sample() {
    most = Math.max(most, liveBytes() - before);
    return most;
  }

  private static long liveBytes() {
    MemoryMXBean heap = ManagementFactory.getMemoryMXBean();
    heap.gc();
    return heap.getHeapMemoryUsage().getUsed();
  }
}
