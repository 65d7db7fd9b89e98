package dev.fmdp.benchmarks.jmh;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.solvers.Monitor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Waits for JMH's lock, which lets only one benchmark run on a machine at a time. Shards that share
 * a machine take turns this way.
 */
final class JmhLock {
  /** Outlasts another sweep's slowest usual run, a solve stopped at 30 s, several times over. */
  private static final Duration USUAL_WAIT = Duration.ofMinutes(2);

  /** Short enough to catch the pause between two runs of another sweep. */
  private static final Duration RETRY = Duration.ofMillis(200);

  static final JmhLock SHARED =
      new JmhLock(USUAL_WAIT, notice -> System.err.println("fmdp: " + notice));

  /** A call to JMH, which fails at once if the lock is taken. */
  interface Attempt<T> {
    T run() throws RunnerException;
  }

  private final Duration longestWait;
  private final Consumer<String> notices;

  /** Set while the lock has stayed taken, so that a sweep does not wait again for every run. */
  private volatile boolean gaveUp;

  JmhLock(Duration longestWait, Consumer<String> notices) {
    this.longestWait = longestWait;
    this.notices = notices;
  }

  /** Repeats the attempt until it gets the lock, saying once that it waits, and for how long. */
  <T> T whenFree(Attempt<T> attempt, Monitor monitor) throws RunnerException {
    long start = System.nanoTime();
    for (boolean first = true; !monitor.cancelled(); first = false) {
      try {
        T result = attempt.run();
        gaveUp = false;
        return result;
      } catch (RunnerException e) {
        // JMH has no exception class for a taken lock.
        if (!String.valueOf(e.getMessage()).contains("Another JMH instance")) {
          throw e;
        }
      }
      String taken =
          "another JMH benchmark holds the lock "
              + Path.of(System.getProperty("java.io.tmpdir"), "jmh.lock");
      if (gaveUp || (!first && System.nanoTime() - start >= longestWait.toNanos())) {
        gaveUp = true;
        throw new InvalidInputException(
            taken + "; timings need the machine to themselves, so let it end and run this again");
      }
      if (first) {
        notices.accept(taken + "; waiting up to " + longestWait.toSeconds() + " s for it");
      }
      LockSupport.parkNanos(RETRY.toNanos());
    }
    throw new CancellationException();
  }
}
