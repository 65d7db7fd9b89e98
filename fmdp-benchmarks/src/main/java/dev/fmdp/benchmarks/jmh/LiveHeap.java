package dev.fmdp.benchmarks.jmh;

import dev.fmdp.solvers.Monitor;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;

/** Samples the heap that a job keeps alive, as the job reports its progress. */
final class LiveHeap implements Monitor {
  private final long before = liveBytes();
  private String task = "";
  private int reports;
  private double most;

  @Override
  public synchronized void progress(String task, double fraction) {
    reports = task.equals(this.task) ? reports + 1 : 1;
    this.task = task;
    // A full collection is slow, so sample only at a task's reports 1, 2, 4, 8 and so on.
    if (Integer.bitCount(reports) == 1) {
      most = Math.max(most, (liveBytes() - before) / 0x1p20);
    }
  }

  /** Returns the most that was alive, beyond what was when this was made. */
  synchronized double mebibytes() {
    return most;
  }

  private static long liveBytes() {
    MemoryMXBean heap = ManagementFactory.getMemoryMXBean();
    heap.gc();
    return heap.getHeapMemoryUsage().getUsed();
  }
}
