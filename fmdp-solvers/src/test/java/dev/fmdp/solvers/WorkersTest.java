package dev.fmdp.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aFailureIsRethrownOnceNoPieceIsRunning(int threads) {
    Workers workers = Workers.of(threads);
    RuntimeException failure = new IllegalStateException("piece 3");
    AtomicInteger running = new AtomicInteger();
    assertThatThrownBy(
            () ->
                workers.forEach(
                    1000,
                    piece -> {
                      if (piece == 3) {
                        throw failure;
                      }
                      running.incrementAndGet();
                      Thread.onSpinWait();
                      running.decrementAndGet();
                    }))
        .isSameAs(failure);
    assertThat(running).hasValue(0);
    AtomicInteger sum = new AtomicInteger();
    workers.forEach(100, sum::addAndGet);
    assertThat(sum).hasValue(4950);
  }

  @Test
  void anErrorOnAnotherThreadReachesTheCallerAndStopsTheRest() {
    AtomicInteger started = new AtomicInteger();
    Workers helperFirst =
        Workers.of(
            task -> {
              Thread helper = new Thread(task);
              helper.start();
              while (helper.isAlive()) {
                Thread.onSpinWait();
              }
            },
            2);
    assertThatThrownBy(
            () ->
                helperFirst.forEach(
                    10,
                    piece -> {
                      started.incrementAndGet();
                      throw new OutOfMemoryError("made up");
                    }))
        .isInstanceOf(OutOfMemoryError.class);
    assertThat(started).hasValue(1);
  }
}
