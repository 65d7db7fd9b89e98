package dev.fmdp.learning.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.learning.Blueprint;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.Learners;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.solvers.Policy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LearnerTermsTest {
  private static final List<String> STATES = List.of("failed", "good");

  /** Three pumps of size 2, whose repair costs 1 and spends 4 for each unit of size. */
  private static Model.Builder pumps(double finalCost) {
    ComponentType pump =
        ComponentType.builder("pump", STATES)
            .option("failed", Option.NONE, 3)
            .options(List.of(Option.of(0, "repair", 1, 0.1, 0.9).withSpend(4)))
            .finalCost("failed", finalCost)
            .rule(List.of("good"), Map.of("good", 0.6, "failed", 0.4))
            .rule(List.of("failed"), Map.of("failed", 1.0))
            .build();
    Model.Builder model =
        Model.builder(STATES)
            .independent()
            .setupCost(0.5)
            .visitCost(1)
            .systemFailure(SystemFailure.of(2, 7));
    List.of("a", "b", "c").forEach(id -> model.component(new Component(id, pump, 2, false)));
    return model;
  }

  private static OnlineRun run(Model truth, String learner) {
    return OnlineRun.start(
        truth, Learners.byId(learner), LearnRequest.of(Blueprint.of(truth)), truth.bestState());
  }

  @ParameterizedTest
  @ValueSource(strings = {"structure", "fixed-1", "pac"})
  void eachEpochOfEachEpisodeUsesItsOwnBudget(String learner) {
    Model truth = pumps(5).discount(1).horizon(4).budget(30, 0, 10, 18).build();
    OnlineRun run = run(truth, learner);
    double[] most = new double[4];
    for (int epoch = 0; epoch < 400; epoch++) {
      Step step = run.step();
      double spend = truth.pricing().spend(step.state(), step.action());
      most[epoch % 4] = Math.max(most[epoch % 4], spend);
    }
    // Nothing has failed at the start, and a visit with n repairs spends 1 + 8.5 n.
    assertThat(most).containsExactly(0, 0, 9.5, 18);
    assertThat(run.agent().radii()).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theLearnedPolicyIsNearTheOptimum(boolean average) {
    Model truth = (average ? pumps(0).averageCost() : pumps(5).discount(1).horizon(6)).build();
    OnlineRun run = run(truth, "structure");
    run.advanceTo(600);
    Policy policy = run.agent().solution().policy();
    BruteForce oracle = BruteForce.of(truth);
    assertThat(
            oracle
                .costOf(policy::recommend, policy.stationaryFrom())
                .applyAsDouble(truth.bestState()))
        .isLessThan(1.01 * oracle.optimalCost(truth.bestState()));
  }

  @Test
  void aHugeBonusShrinksEveryCostAlike() {
    Model truth = pumps(5).discount(1).horizon(4).build();
    PacCounts.Rules rules = new PacCounts.Rules(2, 0, 10, 10, 1);
    List<PacCounts> counts =
        truth.components().stream().map(each -> new PacCounts(each.type(), rules)).toList();
    // With nothing seen there are no charges, and a term of e^23 is brought down to e^20.
    Model shrunk = new PacBonus(Blueprint.of(truth), counts, 0, 23, 23).addTo(truth, true);
    State state = State.of(0, 0, 1);
    assertThat(shrunk.cost(state, Action.of(1, 0, 0)) * Math.exp(3))
        .isCloseTo(2 + 6 + 0.5 + 1 + 7, within(1e-9));
    assertThat(shrunk.pricing().finalCost(state) * Math.exp(3)).isCloseTo(20, within(1e-9));
  }
}
