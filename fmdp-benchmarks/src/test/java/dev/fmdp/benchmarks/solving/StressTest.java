package dev.fmdp.benchmarks.solving;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Workers;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StressTest {
  private static final List<Run> RUNS = new Stress().runs(Settings.defaults(), false);

  private static Model model(Run run) {
    return new LifelikeSystem(run.seed()).large().model();
  }

  private static Stream<Run> first(int count, Predicate<Model> kind) {
    return RUNS.stream().filter(run -> kind.test(model(run))).limit(count);
  }

  @Test
  void theSystemsSpanWhatIsPromised() {
    List<Model> models = RUNS.stream().map(StressTest::model).toList();

    assertThat(models)
        .hasSize(200)
        .allMatch(model -> Math.pow(model.stateCount(), model.size()) >= 1e10)
        .allMatch(model -> model.size() >= 10 && model.size() <= 60)
        .allMatch(model -> model.discount() >= 0.8 && model.discount() <= 0.99)
        .anyMatch(model -> model.maxRadius() > 0 && model.setupCost() > 0)
        .anyMatch(
            model -> {
              Degradation wear = model.type(0).degradation();
              return wear.probability(wear.windowCount() - 1, 0) < 1.5e-7;
            });
    assertThat(models).extracting(Model::stateCount).containsOnly(2, 3, 4, 5, 6, 7, 8, 9, 10);
    assertThat(models).extracting(Model::layout).containsOnly(Layout.values());
  }

  /** Takes the first systems of each kind that is quick to plan. */
  @Test
  void plansAreTrueAndNoDearerThanARule() {
    RunContext context = new RunContext(Settings.defaults(), true, Workers.of(1), Monitor.none());
    List<Measurement> rows =
        Stream.of(
                first(3, model -> model.capacity() == model.size()),
                first(
                    1,
                    model ->
                        model.capacity() < model.size() / 4
                            && model.maxRadius() == 0
                            && model.setupCost() == 0),
                first(1, model -> model.stateCount() == 2 && model.maxRadius() > 0))
            .flatMap(runs -> runs)
            .flatMap(run -> new Stress().measure(run, context).stream())
            .toList();

    assertThat(rows)
        .filteredOn(
            row -> List.of("no-rule-clearly-cheaper", "bound-is-true").contains(row.measure()))
        .hasSize(8)
        .allMatch(row -> row.value() == 100);
    List<Measurement> intervals =
        rows.stream().filter(row -> row.measure().endsWith("interval-holds")).toList();
    assertThat(intervals).hasSize(16);
    assertThat(intervals.stream().mapToDouble(Measurement::value).average().orElseThrow())
        .isGreaterThanOrEqualTo(90);
  }
}
