package dev.fmdp.benchmarks.jmh;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.solvers.Monitor;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

class JmhLockTest {
  private final List<String> notices = new ArrayList<>();
  private int attempts;

  /** Meets the real JMH. It runs in a JVM of its own, since JMH reads its lock's place once. */
  static final class Contender {
    private Contender() {}

    public static void main(String[] args) throws RunnerException {
      Runner jmh = new Runner(new OptionsBuilder().include("no-such-benchmark").build());
      try {
        new JmhLock(Duration.ZERO, System.out::println).whenFree(jmh::run, Monitor.none());
      } catch (InvalidInputException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  @Test
  void namesTheLockAndEndsWhenAnotherProcessKeepsIt(@TempDir Path folder) throws Exception {
    Path lock = folder.resolve("jmh.lock");
    try (FileChannel held = FileChannel.open(lock, CREATE, WRITE)) {
      held.lock();
      Process contender =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Djava.io.tmpdir=" + folder,
                  "-cp",
                  System.getProperty("java.class.path"),
                  Contender.class.getName())
              .redirectErrorStream(true)
              .start();
      assertThat(new String(contender.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .containsSubsequence(lock + "; waiting up to", lock + "; timings need");
      assertThat(contender.waitFor()).isZero();
    }
  }

  @Test
  void takesItsTurnOnceTheLockIsFree() throws RunnerException {
    JmhLock lock = new JmhLock(Duration.ofHours(1), notices::add);
    assertThat(lock.whenFree(() -> freeAt(3), Monitor.none())).isEqualTo(3);
    assertThat(notices).singleElement().asString().contains("3600 s");
  }

  @Test
  void doesNotWaitAgainUntilItHasHadTheLock() throws RunnerException {
    JmhLock lock = new JmhLock(Duration.ZERO, notices::add);
    for (int run = 0; run < 2; run++) {
      assertThatThrownBy(() -> lock.whenFree(() -> freeAt(4), Monitor.none()))
          .isInstanceOf(InvalidInputException.class);
    }
    assertThat(notices).hasSize(1);
    assertThat(lock.whenFree(() -> freeAt(4), Monitor.none())).isEqualTo(4);
    assertThat(lock.whenFree(() -> freeAt(6), Monitor.none())).isEqualTo(6);
  }

  @Test
  void stopsWaitingWhenCancelled() {
    Monitor afterOneAttempt =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return attempts > 0;
          }
        };
    JmhLock lock = new JmhLock(Duration.ofHours(1), notices::add);
    assertThatThrownBy(() -> lock.whenFree(() -> freeAt(2), afterOneAttempt))
        .isInstanceOf(CancellationException.class);
  }

  private int freeAt(int attempt) throws RunnerException {
    if (++attempts < attempt) {
      throw new RunnerException("ERROR: Another JMH instance might be running.");
    }
    return attempts;
  }
}
