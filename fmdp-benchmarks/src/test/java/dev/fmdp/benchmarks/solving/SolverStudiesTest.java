package dev.fmdp.benchmarks.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.Workers;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SolverStudiesTest {
  private static Map<String, Double> measure(Experiment experiment, Run run) {
    RunContext context = new RunContext(Settings.defaults(), true, Workers.of(1), Monitor.none());
    return experiment.measure(run, context).stream()
        .collect(Collectors.toMap(Measurement::measure, Measurement::value));
  }

  /** The expected figures are those of an independent exact solver. */
  @Test
  void measuresThePrintedAlgorithmsErrors() {
    Map<String, Double> errors =
        measure(
            new Accuracy(),
            Run.of("fvi-printed").with("scenario", "small-ring").with("components", 4));
    assertThat(errors.get("value-error")).isCloseTo(98.3, within(0.05));
    assertThat(errors.get("policy-loss")).isCloseTo(8.1, within(0.05));
  }

  @Test
  void findsNoErrorInAnExactSolverAndNoValuesInARule() {
    Function<String, Run> ring =
        solver -> Run.of(solver).with("scenario", "lingering-ring").with("components", 4);
    assertThat(measure(new Accuracy(), ring.apply("flat")))
        .containsOnly(Map.entry("value-error", 0.0), Map.entry("policy-loss", 0.0));
    assertThat(measure(new Accuracy(), ring.apply("run-to-failure")))
        .containsOnlyKeys("policy-loss");
  }

  @Test
  void asksForUniformWeightsWhereASolverOffersThem() {
    RunContext context = new RunContext(Settings.defaults(), true, Workers.of(1), Monitor.none());
    Run run = Run.of("fvi").with("scenario", "small-ring").with("components", 4);
    assertThat(new Accuracy().measure(run, context).get(0).note()).contains("weights=uniform");
  }

  @Test
  void coversThePapersSizesAndRefusesAnUnknownSolver() {
    List<Run> runs = new Accuracy().runs(Settings.defaults(), false);
    assertThat(runs).extracting(Run::method).containsOnly("alp", "fvi", "fvi-printed");
    assertThat(runs)
        .extracting(run -> run.integer("components"))
        .containsOnly(4, 5, 6, 7, 8, 9, 10);
    assertThatThrownBy(
            () -> new Accuracy().runs(Settings.defaults().with("solvers", "fvi, fvj"), true))
        .hasMessageContaining("fvj");
  }

  @Property(tries = 5, seed = "1")
  void measuresTheExcessCostAsBruteForceDoes(@ForAll @IntRange(min = 1, max = 1000) int seed) {
    Model model = RandomSystem.of(3, seed);
    BruteForce oracle = BruteForce.of(model);
    Solver rule = Solvers.byId("run-to-failure");
    double expected =
        100
            * (oracle.costOf(rule.solve(model).policy()::recommend).applyAsDouble(model.bestState())
                    / oracle.optimalCost(model.bestState())
                - 1);

    assertThat(
            measure(new MixedSystems(), Run.of(rule.id()).with("components", 3).withSeed(seed))
                .get("excess-cost"))
        .isCloseTo(expected, within(1e-4));
  }

  @Test
  void provesNoGapWhereThePlanIsOptimal() {
    Run run = Run.of("exact").with("scenario", "small-ring").with("components", 5);
    Map<String, Double> halved = measure(new ProvenGap(), run.with("capacity", "halved"));
    Model model = Scenario.SMALL_RING.model(5).toBuilder().capacity(1).build();
    assertThat(halved.get("lower-bound"))
        .isCloseTo(BruteForce.of(model).optimalCost(model.bestState()), within(1e-6));
    assertThat(halved.get("gap")).isCloseTo(0, within(1e-5));
  }
}
