package dev.fmdp.learning.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.learning.Agent;
import dev.fmdp.learning.Blueprint;
import dev.fmdp.learning.History;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PacLearnerTest {
  @Test
  void constantsMatchAnIndependentEvaluationOfTheorem2() {
    PacConstants constants = PacConstants.of(Scenario.WIDE_RING.model(30), 2, 1, 0.05);
    assertThat(constants.actionCap()).isCloseTo(6.226e13, withinPercentage(0.01));
    assertThat(constants.windowCap()).isCloseTo(2.311e19, withinPercentage(0.03));
    assertThat(constants.threshold(1)).isCloseTo(2 * Math.sqrt(452.6), withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theRadiusRisesAtTheVisitThatCondition10Names(int radius) {
    // Two windows with opposite fates are each at distance 1 from their pooled row.
    double needed = Math.pow(PacConstants.of(ring(), 2, 1, 0.05).threshold(1), 2);
    assertThat(opposed(radius, needed - 1, Settings.defaults()).radii()).containsOnly(0);
    assertThat(opposed(radius, needed + 1, Settings.defaults()).radii())
        .containsExactly(radius, 0, 0, 0, 0);
    assertThat(
            opposed(radius, needed / 3, Settings.defaults().with("thresholdScale", 0.5))
                .radii()
                .get(0))
        .isEqualTo(radius);
  }

  private static Model ring() {
    return Scenario.CASCADE.model(5);
  }

  private static Agent opposed(int radius, double visits, Settings settings) {
    return start(
        settings,
        (reach, sink) -> {
          int[] window = {2, 2, 2, 2, 2};
          sink.wear(0, window, 2, visits);
          window[2 - radius] = 1;
          sink.wear(0, window, 0, visits);
        });
  }

  private static Agent start(Settings settings, History history) {
    return new PacLearner()
        .start(
            LearnRequest.of(Blueprint.of(ring()))
                .withSettings(settings.with("maxRadius", 2))
                .withHistory(history));
  }

  @Test
  void onlyTheFirstSamplesUpToTheCapsAreKept() {
    History history =
        (reach, sink) -> {
          for (int i = 0; i < 100; i++) {
            sink.outcome(0, 1, 1, i < 3 ? 2 : 1, 1);
            sink.wear(0, new int[] {2, 2, 2, 2, 2}, i < 2 ? 0 : 2, 1);
          }
        };
    ComponentType learned =
        start(Settings.defaults().with("actionCap", 4).with("windowCap", 10), history)
            .model()
            .type(0);
    assertThat(learned.options(1).get(1).outcome()).containsExactly(0, 0.25, 0.75);
    assertThat(learned.degradation().row(2)).containsExactly(0.2, 0, 0.8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fvi", "exact", "flat"})
  void theBonusPrefersTheOptionTriedLess(String planner) {
    History history =
        (reach, sink) -> {
          for (int k = 0; k < 5; k++) {
            sink.outcome(k, 1, 0, 1, 10_000);
            sink.outcome(k, 1, 1, 1, 4);
          }
        };
    State oneWorn = State.of(2, 2, 1, 2, 2);
    Settings settings = Settings.defaults().with("planner", planner);
    assertThat(start(settings, history).recommend(oneWorn)).isEqualTo(Action.of(0, 0, 1, 0, 0));
    assertThat(start(settings.with("bonusScale", 0), history).recommend(oneWorn))
        .isEqualTo(Action.none(5));
  }

  @Test
  void aBonusBeyondTheRangeOfADoubleStillGivesAPlan() {
    Model large = Scenario.SMALL_RING.model(700).toBuilder().capacity(700).build();
    Agent agent =
        new PacLearner()
            .start(
                LearnRequest.of(Blueprint.of(large))
                    .with("maxRadius", 0)
                    .with("planner", "run-to-failure"));
    assertThat(agent.recommend(large.bestState())).isEqualTo(Action.none(700));
  }
}
