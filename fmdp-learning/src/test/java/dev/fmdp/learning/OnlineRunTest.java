package dev.fmdp.learning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Solution;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OnlineRunTest {
  /** Good and failed by turns, at a cost of 3 when failed. */
  private static final Model BLINKER =
      Model.builder("failed", "good")
          .discount(0.5)
          .type(
              "lamp",
              type ->
                  type.option("failed", "none", 3)
                      .rule(List.of("good"), Map.of("failed", 1.0))
                      .rule(List.of("failed"), Map.of("good", 1.0)))
          .components("lamp", 2)
          .build();

  /** Does nothing, and goes on believing that nothing wears. */
  private static class Idle implements Agent {
    @Override
    public Action recommend(State state) {
      return Action.none(state.size());
    }

    @Override
    public void observe(Step step) {}

    @Override
    public Model model() {
      return Blueprint.of(BLINKER).assumed();
    }

    @Override
    public Solution solution() {
      throw new UnsupportedOperationException();
    }
  }

  private final OnlineRun run = OnlineRun.of(BLINKER, new Idle(), BLINKER.bestState(), 1);

  @Test
  void theTraceFileMatchesItsFixture(@TempDir Path folder) throws IOException {
    TraceFiles.write(run.trace(4, Monitor.none()), folder.resolve("trace.csv"));
    try (InputStream fixture = getClass().getResourceAsStream("trace-format-1.csv")) {
      assertThat(folder.resolve("trace.csv")).hasBinaryContent(fixture.readAllBytes());
    }
  }

  @Test
  void aCancelledTraceEndsAtTheEpochReached() {
    Monitor stopsAt55 =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return run.epoch() >= 55;
          }
        };
    List<TracePoint> trace = run.trace(1000, stopsAt55);
    assertThat(trace.get(trace.size() - 1).epoch()).isEqualTo(55);
    assertThat(trace.get(trace.size() - 1).cumulativeCost()).isEqualTo(27 * 6);
  }

  @Test
  void aHorizonRestartsTheSystemAndChargesItsFinalCost() {
    Model truth =
        Model.builder("failed", "good")
            .discount(1)
            .horizon(3)
            .type(
                "lamp",
                type ->
                    type.options(BLINKER.type(0).options())
                        .degradation(BLINKER.type(0).degradation())
                        .finalCost("failed", 10))
            .components("lamp", 2)
            .build();
    List<Integer> epochs = new ArrayList<>();
    Agent agent =
        new Idle() {
          @Override
          public Action recommend(State state, int epoch) {
            epochs.add(epoch);
            return recommend(state);
          }
        };
    OnlineRun episodic = OnlineRun.of(truth, agent, truth.bestState(), 1);
    TracePoint point = episodic.advanceTo(8);
    assertThat(epochs).containsExactly(0, 1, 2, 0, 1, 2, 0, 1);
    assertThat(episodic.episodes()).isEqualTo(2);
    // Both lamps are out in each episode's epoch 1, and at its horizon.
    assertThat(point.cumulativeCost()).isEqualTo(3 * 6 + 2 * 20);
    assertThat(point.meanCost()).isEqualTo(58.0 / 8);
  }

  @Test
  void checkpointsHoldEveryPowerOfTenAndTheEnd() {
    assertThat(OnlineRun.checkpoints(1234))
        .isSorted()
        .doesNotHaveDuplicates()
        .contains(1L, 10L, 100L, 1000L)
        .endsWith(1234L);
  }
}
