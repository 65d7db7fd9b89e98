package dev.fmdp.learning.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.learning.Agent;
import dev.fmdp.learning.Blueprint;
import dev.fmdp.learning.History;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.Learners;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.solvers.Workers;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructureLearnerTest {
  private static OnlineRun start(String learner, Model truth, UnaryOperator<LearnRequest> change) {
    LearnRequest request =
        change.apply(LearnRequest.of(Blueprint.of(truth)).withWorkers(Workers.of(1)));
    return OnlineRun.of(truth, Learners.byId(learner).start(request), truth.bestState(), 1);
  }

  private static double excess(Model truth, Agent agent) {
    BruteForce oracle = BruteForce.of(truth);
    State best = truth.bestState();
    return oracle.costOf(agent.solution().policy()::recommend).applyAsDouble(best)
            / oracle.optimalCost(best)
        - 1;
  }

  @Test
  void learnsTheCascadeWhereTheBaselinesCannot() {
    Model truth = Scenario.CASCADE.model(5);
    OnlineRun structure = start("structure", truth, request -> request);
    assertThat(structure.advanceTo(20_000).radii()).containsOnly(2);
    assertThat(excess(truth, structure.agent())).isLessThan(0.01);
    OnlineRun fixed = start("fixed-0", truth, request -> request);
    assertThat(fixed.advanceTo(20_000).radii()).containsOnly(0);
    assertThat(excess(truth, fixed.agent())).isGreaterThan(0.01);
    assertThat(start("fixed-1", truth, request -> request).advanceTo(100).radii()).containsOnly(1);
  }

  @Test
  void fixedZeroIsStructureWithABoundOfZero() {
    Model truth = Scenario.CASCADE.model(4);
    assertThat(start("fixed-0", truth, request -> request).advanceTo(300))
        .isEqualTo(
            start("structure", truth, request -> request.with("maxRadius", 0)).advanceTo(300));
  }

  @Test
  void triesAnActionThatItBelievesUselessAndFindsOut() {
    Model truth =
        Model.builder("broken", "working")
            .discount(0.9)
            .type(
                "pump",
                type ->
                    type.option("broken", "none", 1)
                        .option("broken", "repair", 4, Map.of("working", 0.9, "broken", 0.1))
                        .rule(List.of("working"), Map.of("working", 0.9, "broken", 0.1))
                        .rule(List.of("broken"), Map.of("broken", 1.0)))
            .components("pump", 3)
            .build();
    History failedTwice = (radius, sink) -> sink.outcome(0, 0, 1, 0, 2);
    OnlineRun hopeful = start("structure", truth, request -> request.withHistory(failedTwice));
    assertThat(hopeful.advanceTo(3000).outcomeError()).isLessThan(0.05);
    assertThat(excess(truth, hopeful.agent())).isLessThan(1e-9);
    OnlineRun resigned =
        start("structure", truth, request -> request.withHistory(failedTwice).with("optimism", 0));
    assertThat(resigned.advanceTo(3000).meanGroups()).isZero();
  }

  @Test
  void aLargeSystemIsPlannedWithABoundAndThenRefitted() {
    Model truth =
        Model.builder("broken", "working")
            .discount(0.5)
            .type(
                "pump",
                type ->
                    type.option("broken", "none", 5)
                        .option("broken", "repair", 1, Map.of("working", 1.0))
                        .rule(List.of("*"), Map.of("working", 0.9, "broken", 0.1)))
            .components("pump", 201)
            .build();
    OnlineRun run = start("fixed-0", truth, request -> request);
    assertThat(run.advanceTo(2).meanGroups()).isPositive();
    assertThat(run.agent().solution().lowerBound()).isPresent();
  }

  @Test
  void withoutPoolingEachComponentHasItsOwnRadius() {
    History history =
        (radius, sink) -> {
          sink.wear(1, new int[] {2, 2, 2}, 2, 50);
          sink.wear(1, new int[] {1, 2, 2}, 0, 50);
        };
    Model truth = Scenario.SMALL_RING.model(3);
    UnaryOperator<LearnRequest> seen = request -> request.withHistory(history).with("maxRadius", 1);
    assertThat(start("structure", truth, seen).agent().radii()).containsExactly(1, 1, 1);
    assertThat(
            start("structure", truth, request -> seen.apply(request).with("pool", false))
                .agent()
                .radii())
        .containsExactly(0, 1, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "planner,exakt,exact",
    "plannerSettings,width,key=value",
    "plannerSettings,colour=red,colour"
  })
  void aWrongPlannerIsRefusedAtTheStart(String key, String value, String hint) {
    assertThatThrownBy(
            () ->
                start("structure", Scenario.CASCADE.model(4), request -> request.with(key, value)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(hint);
  }
}
