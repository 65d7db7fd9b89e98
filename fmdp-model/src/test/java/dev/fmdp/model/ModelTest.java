package dev.fmdp.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelTest {
  private final Model ring = Scenario.SMALL_RING.model(5).toBuilder().capacity(5).build();
  private final State worn = State.of(1, 1, 1, 1, 1);

  @Test
  void runsWrapRoundARingButNotALine() {
    Action ends = Action.of(1, 0, 0, 1, 1);
    assertThat(ring.runs(ends)).containsExactly(List.of(3, 4, 0));
    assertThat(ring.cost(worn, ends)).isEqualTo(3 * 2 + 3);
    assertThat(ring.toBuilder().layout(Layout.LINE).build().cost(worn, ends))
        .isEqualTo(3 * 2 + 2 * 3);
    assertThat(ring.runs(Action.of(1, 1, 1, 1, 1))).containsExactly(List.of(0, 1, 2, 3, 4));
    assertThat(ring.cost(worn, Action.of(1, 1, 1, 1, 1))).isEqualTo(5 * 2 + 3);
  }

  @Test
  void aGapPartsNeighboursForWearAndSetUp() {
    Model line =
        Model.builder(ring.states())
            .discount(0.5)
            .setupCost(3)
            .components(ring.type(0), 1)
            .component(new Component("far", ring.type(0), 2, true))
            .build();
    assertThat(line.cost(State.of(1, 1), Action.of(1, 1))).isEqualTo(2 + 4 + 2 * 3);
    assertThat(line.type(0).degradation().window(line.window(0, State.of(1, 1))))
        .containsExactly(2, 1, 2);
  }

  @Test
  void thePartsOfThePricingAddUpToTheCostOfEveryAction() {
    Model visited =
        ring.toBuilder().visitCost(7).systemFailure(SystemFailure.of(1, 100, 0, 1)).build();
    Model line = visited.toBuilder().layout(Layout.LINE).build();
    for (Model model : List.of(ring, visited, line)) {
      Pricing pricing = model.pricing();
      for (int subset = 0; subset < 32; subset++) {
        int acting = subset;
        Action action = Action.of(IntStream.range(0, 5).map(k -> (acting >> k) & 1).toArray());
        double sum =
            pricing.stateCost(worn)
                + (acting > 0 ? pricing.visitCost() : 0)
                + (acting == 31 ? pricing.closedRun() : 0);
        for (int k = 0; k < 5; k++) {
          sum += model.optionCost(k, 1, action.get(k));
          sum += action.acts(k) ? pricing.setup(k, action.acts((k + 4) % 5)) : 0;
        }
        EpochCost parts = pricing.breakdown(worn, action);
        assertThat(model.cost(worn, action))
            .isEqualTo(sum)
            .isEqualTo(parts.maintenance() + parts.leftAlone() + parts.systemFailure())
            .isLessThanOrEqualTo(pricing.dearestEpoch());
      }
    }
  }

  @Test
  void anIdCannotClashWithAnotherComponentsNumber() {
    Model.Builder builder =
        Model.builder(ring.states())
            .discount(0.5)
            .component(new Component("2", ring.type(0), 1, false))
            .components(ring.type(0), 1);
    assertThatThrownBy(builder::build).hasMessageContaining("two components have the id '2'");
  }

  @Test
  void refusesIllegalActions() {
    assertThatThrownBy(() -> Scenario.SMALL_RING.model(5).cost(worn, Action.of(1, 1, 1, 1, 0)))
        .hasMessageContaining("capacity is 3");
    assertThatThrownBy(() -> ring.cost(ring.bestState(), Action.of(0, 1, 0, 0, 0)))
        .hasMessageContaining("component 2 has no option");
  }

  @Test
  void theSimulatorDrawsTheTabledProbabilities() {
    int runs = 20_000;
    int good = 0;
    for (int seed = 0; seed < runs; seed++) {
      good +=
          Simulator.of(ring, State.of(2, 1, 1, 2, 2), seed)
                      .step(Action.of(0, 1, 0, 0, 0))
                      .next()
                      .get(1)
                  == 2
              ? 1
              : 0;
    }
    // The repair works with chance 0.8, and a good unit between a good and a worn one stays with
    // 0.8.
    assertThat((double) good / runs).isCloseTo(0.64, within(0.012));
  }
}
