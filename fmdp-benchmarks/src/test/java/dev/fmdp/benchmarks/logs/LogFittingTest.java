package dev.fmdp.benchmarks.logs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Workers;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The first seeds of the experiment. */
class LogFittingTest {
  private static Map<String, Double> means(String scenario, int components, int logs) {
    RunContext context = new RunContext(Settings.defaults(), true, Workers.of(1), Monitor.none());
    return Run.of("fit")
        .with("scenario", scenario)
        .with("components", components)
        .replicates(logs)
        .stream()
        .flatMap(run -> new LogFitting().measure(run, context).stream())
        .collect(
            Collectors.groupingBy(
                Measurement::measure, Collectors.averagingDouble(Measurement::value)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"irregular-neighbours", "irregular-alone"})
  void theErrorFallsAsTheLogGrows(String scenario) {
    Map<String, Double> large = means(scenario, 300, 2);
    assertThat(large.get("wear-error")).isLessThan(means(scenario, 20, 6).get("wear-error"));
    assertThat(large)
        .containsAnyOf(Map.entry("effect-found", 100.0), Map.entry("false-effect", 0.0));
  }

  @Test
  void theRangeMostlyHoldsTheTruth() {
    Map<String, Double> means = means("irregular-alone", 5, 10);
    assertThat(means.get("cost-in-range")).isGreaterThanOrEqualTo(70);
    assertThat(means.get("saving-in-range")).isGreaterThanOrEqualTo(70);
    assertThat(means.get("excess-cost")).isLessThan(means.get("excess-cost-of-one-step-tables"));
  }
}
