package dev.fmdp.benchmarks.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.Workers;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation")
class TimingExperimentsTest {
  private final Experiment solveTime = new SolveTime();

  @Test
  void everyRegisteredSolverIsInTheGrid() {
    for (Experiment experiment : List.of(solveTime, new DecisionTime())) {
      assertThat(experiment.runs(Settings.defaults(), true).stream().map(Run::method).distinct())
          .containsExactlyElementsOf(Solvers.all().stream().map(Solver::id).toList());
    }
  }

  @Test
  void settingsNarrowTheGridAndBadOnesAreRefused() {
    Settings narrow = Settings.of(Map.of("solvers", "flat", "components", "5, 3"));
    assertThat(solveTime.runs(narrow, false)).containsExactly(run("flat", 3), run("flat", 5));
    assertThatThrownBy(() -> solveTime.runs(narrow.with("solvers", "exakt"), true))
        .hasMessageContaining("exact");
    assertThatThrownBy(() -> solveTime.runs(narrow.with("components", "0"), true))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void oneForkGivesRatesWithNoIntervals() {
    assertThat(new SweepRate().measure(run("exact", 6), context(Settings.defaults())))
        .hasSize(3)
        .allMatch(rate -> rate.value() > 0 && rate.halfWidth().isEmpty());
  }

  @Test
  void severalForksGiveAnInterval() {
    Measurement time =
        new JmhRun(SolveBenchmark.class, "solve", IterationSchedule.SLOW)
            .with("solver", "run-to-failure")
            .with("scenario", "road")
            .with("components", 3)
            .time(Monitor.none());
    assertThat(time.halfWidth().orElseThrow()).isPositive();
  }

  /** Student's quantile for two degrees of freedom is 4.3027, and these scores' deviation is 1. */
  @Test
  void theIntervalIsStudentsOverTheForks() {
    Measurement time = JmhRun.acrossForks("time", new double[] {4, 5, 6}, "s");
    assertThat(time.value()).isEqualTo(5);
    assertThat(time.halfWidth().orElseThrow()).isCloseTo(4.3027 / Math.sqrt(3), within(1e-4));
  }

  @Test
  void aRefusalInTheForkIsPassedOn() {
    assertThatThrownBy(
            () -> new DecisionTime().measure(run("flat", 30), context(Settings.defaults())))
        .isInstanceOf(TooLargeException.class);
  }

  @Test
  void aSolvePastItsLimitIsMissingAndLargerOnesAreNotTried() {
    RunContext hurried = context(Settings.defaults().with("solveLimit", 1e-9));
    Measurement time = solveTime.measure(run("exact", 6), hurried).get(0);
    assertThat(time.value()).isNaN();
    assertThat(time.note()).startsWith("too slow");
    assertThat(solveTime.measure(run("exact", 7), hurried).get(0).note()).startsWith("not tried");
  }

  @Test
  void relativeIntervalsAddInQuadrature() {
    Measurement ratio =
        Ratios.of(
            "share",
            Measurement.of("a", 10, "").withHalfWidth(0.3),
            Measurement.of("b", 20, "").withHalfWidth(0.8),
            100,
            "%");
    assertThat(ratio.value()).isEqualTo(50);
    assertThat(ratio.halfWidth().orElseThrow()).isCloseTo(2.5, within(1e-12));
  }

  private static Run run(String solver, int components) {
    return Run.of(solver).with("scenario", "small-ring").with("components", components);
  }

  private static RunContext context(Settings settings) {
    return new RunContext(settings, true, Workers.of(1), Monitor.none());
  }
}
