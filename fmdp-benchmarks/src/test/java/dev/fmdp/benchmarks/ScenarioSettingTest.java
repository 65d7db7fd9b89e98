package dev.fmdp.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.solvers.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScenarioSettingTest {
  private static final Model RING = Scenario.LINGERING_RING.model(3);

  @TempDir Path folder;

  /** The others draw their own systems, or read logs. */
  static List<String> experiments() {
    return Experiments.all().stream()
        .map(Experiment::id)
        .filter(id -> !Set.of("mixed-systems", "stress", "log-reading", "log-fitting").contains(id))
        .toList();
  }

  private Path modelFile() {
    Path file = folder.resolve("ring.json");
    ModelFiles.write(RING, file);
    return file;
  }

  @ParameterizedTest
  @MethodSource("experiments")
  void everyRunIsOnTheChosenSystemAtItsOwnSize(String id) {
    Experiment experiment = Experiments.byId(id);
    String file = modelFile().toString();
    Settings settings = Settings.defaults().with("scenario", file).resolve(experiment);

    assertThat(experiment.runs(settings, false))
        .isNotEmpty()
        .doesNotHaveDuplicates()
        .allMatch(run -> run.text("scenario").equals(file))
        .allMatch(run -> run.factors().getOrDefault("components", "3").equals("3"));
    assertThatThrownBy(() -> experiment.runs(settings.with("scenario", "raod"), true))
        .hasMessageContaining("did you mean 'road'");
  }

  @Test
  void aFileStartsInItsStateAndIsMeasuredAgainOnceThatChanges() throws IOException {
    Sweep sweep =
        Sweep.of(Experiments.byId("proven-gap"))
            .withSettings(
                Settings.defaults().with("scenario", modelFile()).with("planners", "exact"));
    sweep.run(folder);
    assertThat(sweep.run(folder).measured()).isZero();

    Files.writeString(folder.resolve("ring.state"), "worn,failed,worn");
    SweepResult again = sweep.run(folder);

    assertThat(again.resumed()).isZero();
    assertThat(
            ResultTable.readIfWhole(again.table()).stream()
                .filter(row -> row.get("measure").equals("cost"))
                .mapToDouble(row -> Double.parseDouble(row.get("value")))
                .findFirst()
                .orElseThrow())
        .isCloseTo(BruteForce.of(RING).optimalCost(State.of(1, 0, 1)), within(1e-5));
  }

  @Test
  void aTermThatASolverLacksIsARefusal() {
    SweepResult result =
        Sweep.of(Experiments.byId("accuracy"))
            .withSettings(
                Settings.defaults().with("scenario", "cbm:2").with("solvers", "fvi-printed"))
            .run(folder);

    assertThat(ResultTable.readIfWhole(result.table()))
        .singleElement()
        .satisfies(row -> assertThat(row).containsEntry("status", "refused"))
        .satisfies(row -> assertThat(row.get("description")).contains("areenberg/MDPSolver"));
  }
}
