package dev.fmdp.learning.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.forecast.FixedWork;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class PlannerTest {
  private static final Model MODEL = ModelFiles.read(Path.of("..", "examples", "pipeline.yaml"));
  private static final State START = State.of(2, 1, 1, 0, 2, 1, 2);
  private static final Planner PLANNER = Planner.of(SolveRequest.of(MODEL).withStart(START));

  @Test
  void givesWhatWasAskedForAndNoMore() {
    Planner.Result plain = PLANNER.run();
    assertThat(plain.plan().gap().orElseThrow()).isLessThan(1e-4);
    assertThat(plain.forecast()).isEmpty();
    assertThat(plain.fitRange()).isEmpty();

    String worst = MODEL.components().get(3).id();
    Planner.Result full =
        PLANNER.withFixed(FixedWork.builder().add(worst, "none").build()).withForecast(3).run();
    assertThat(full.plan().action().acts(3)).isFalse();
    assertThat(full.plan().cost().mean() - plain.plan().cost().mean())
        .isCloseTo(full.plan().fixedCost().orElseThrow().mean(), within(1e-4));
    assertThat(full.forecast().orElseThrow().forecast().epochs()).hasSize(3);
  }

  @Test
  void refusesUnknownWorkBeforeItPlans() {
    FixedWork work = FixedWork.builder().add("nowhere", "none").build();
    assertThatThrownBy(() -> PLANNER.withFixed(work))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("nowhere");
  }
}
