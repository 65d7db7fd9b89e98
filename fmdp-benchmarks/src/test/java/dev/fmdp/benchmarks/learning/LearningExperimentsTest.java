package dev.fmdp.benchmarks.learning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Workers;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearningExperimentsTest {
  private static List<Measurement> measure(Experiment experiment, Run run) {
    RunContext context =
        new RunContext(
            Settings.defaults().resolve(experiment), true, Workers.of(1), Monitor.none());
    return experiment.measure(run, context);
  }

  private static double last(List<Measurement> measurements, String measure) {
    return measurements.stream()
        .filter(one -> one.measure().equals(measure))
        .reduce((first, second) -> second)
        .orElseThrow()
        .value();
  }

  @ParameterizedTest
  @CsvSource({"pac,strong-1", "pac,strong-2", "structure,radii-0-1-2"})
  void learnersFindTheRadiiThatASystemWasBuiltWith(String learner, String scenario) {
    List<Measurement> shares =
        measure(new RadiusExperiment(), Run.of(learner).with("scenario", scenario));
    assertThat(last(shares, "radius-right")).isEqualTo(100);
    assertThat(last(shares, "radius-too-large")).isZero();
  }

  @Test
  void aDoubtedActionCostsMuchAtFirstAndLittleLater() {
    List<Measurement> excess =
        measure(new ExcessCostExperiment(), Run.of("structure").with("scenario", "doubted-action"));
    assertThat(excess.get(0).value()).isGreaterThan(10);
    assertThat(last(excess, "excess-cost")).isBetween(-1e-6, 1.0);
  }

  @Test
  void aTargetThatIsNotReachedIsMissingAndSaysSo() {
    Measurement samples =
        measure(
                new SamplesExperiment(),
                Run.of("pac").with("scenario", "cascade").with("components", 5))
            .get(0);
    assertThat(samples.value()).isNaN();
    assertThat(samples.note()).contains("not reached");
  }

  @Test
  void aSetUpThatCostsMoreThanItCanSaveOpensNoGroups() {
    Run run = Run.of("structure").with("scenario", "wide-ring");
    assertThat(last(measure(new GroupsExperiment(), run.with("setupCost", 1000)), "groups"))
        .isZero();
    assertThat(last(measure(new GroupsExperiment(), run.with("setupCost", 0)), "groups"))
        .isPositive();
  }
}
