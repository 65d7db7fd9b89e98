package dev.fmdp.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Format2Test {
  private static final String TEMPLATE =
      """
      format: 2
      states: [failed, worn, good]
      layout: independent
      discount: 1
      horizon: 3
      setupCost: 0.5
      visitCost: 4
      systemFailure: {needs: 2, cost: 300, failed: [failed, worn]}
      types:
        pump:
          options:
            - {state: failed, cost: 10}
            - {state: worn, action: replace, cost: 2, to: {good: 1}}
          finalCost: {failed: 20, worn: 3}
      """;
  private static final String YAML =
      TEMPLATE
          + """
              degradation:
                - {when: [good], to: {good: 0.9, worn: 0.1}}
                - {when: ["*"], to: {failed: 1}}
          components:
            - {type: pump, count: 2}
            - {type: pump, costScale: 3}
          """;
  private static final Model MODEL = parse(YAML);
  private static final Model RING = Scenario.SMALL_RING.model(4);

  private static Model parse(String text) {
    return ModelFiles.parse(text, "model");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          format: 2 ~ format: 1 ~ line 5 (horizon): format 1 has no 'horizon'; write format: 2
          horizon: 3 ~ horizon: 0 ~ line 5 (horizon): the horizon must be from 1 to 1000000
          horizon: 3 ~ horizon: 2.5 ~ line 5 (horizon): expected a whole number
          horizon: 3 ~ objective: average ~ line 4 (discount): objective: average has no discount
          discount: 1 ~ objective: average ~ line 5 (horizon): objective: average has no horizon
          discount: 1 ~ objective: avrage ~ did you mean 'average'?
          horizon: 3 ~ capacity: 1 ~ line 4 (discount): the discount must be at least 0 and below 1
          discount: 1 ~ discount: 1.01 ~ line 4 (discount): the discount must be
          discount: 1 ~ capacity: 1 ~ the key 'discount' is missing
          visitCost: 4 ~ visitCost: -4 ~ line 7 (visitCost): visitCost must be from 0
          needs: 2 ~ needs: 4 ~ line 8 (systemFailure.needs): systemFailure needs 4 working components, but there are only 3
          needs: 2 ~ needs: 0 ~ line 8 (systemFailure): the system needs 1 component or more
          cost: 300 ~ cost: -1 ~ line 8 (systemFailure): the cost of a system failure must be
          [failed, worn]} ~ [failed, wron]} ~ (systemFailure.failed): unknown state 'wron'
          [failed, worn]} ~ []} ~ (systemFailure.failed): name at least one state
          [failed, worn]} ~ [failed, worn, good]} ~ every state counts as failed
          worn: 3} ~ worn: -3} ~ line 14 (types.pump.finalCost.worn): a final cost must be
          worn: 3} ~ wron: 3} ~ (types.pump.finalCost.wron): unknown state 'wron'
          finalCost: {failed: 20, worn: 3} ~ radius: 1 ~ line 14 (types.pump.radius): independent components have no neighbours
          layout: independent ~ layout: line ~ the key 'radius' is missing
          """)
  void refusesWithThePlaceAndTheCause(String right, String wrong, String message) {
    assertThatThrownBy(() -> parse(YAML.replace(right, wrong)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("model, line ")
        .hasMessageContaining(message);
  }

  @Test
  void aFileOfFormat1IsToldWhatNeedsFormat2() {
    String json = ModelFiles.toJson(RING);
    for (String newer :
        List.of(
            json.replace("\"ring\"", "\"independent\""),
            json.replace("\"capacity\": 3,", ""),
            json.replace("\"radius\"", "\"finalCost\": {\"worn\": 1}, \"radius\""))) {
      assertThatThrownBy(() -> parse(newer)).hasMessageContaining("write format: 2");
    }
  }

  @Test
  void aFinalCostNeedsAHorizon() {
    assertThatThrownBy(() -> parse(YAML.replace("discount: 1\nhorizon: 3", "discount: 0.9")))
        .hasMessageContaining("(types.pump.finalCost): a final cost is paid at the horizon");
    assertThatThrownBy(MODEL.toBuilder().averageCost()::build).hasMessageContaining("no horizon");
  }

  @Test
  void aModelIsWrittenInTheOldestFormatThatHoldsIt() {
    String old = ModelFiles.toJson(RING);
    assertThat(
            ModelFiles.toJson(
                parse(old.replace("\"format\": 1", "\"format\": 2, \"visitCost\": 0"))))
        .contains("\"format\": 1")
        .isEqualTo(old);
    for (Model model :
        List.of(
            MODEL, RING.toBuilder().averageCost().build(), RING.toBuilder().visitCost(1).build())) {
      assertThat(ModelFiles.toJson(model)).contains("\"format\": 2");
      assertThat(parse(ModelFiles.toJson(model))).isEqualTo(model).isNotEqualTo(RING);
    }
  }

  @Test
  void listsTheFeaturesThatItUses() {
    assertThat(MODEL.features())
        .containsExactly(
            Feature.HORIZON, Feature.VISIT_COST, Feature.SYSTEM_FAILURE, Feature.INDEPENDENT);
    assertThat(RING.features()).isEqualTo(Feature.format1());
    assertThat(RING.toBuilder().averageCost().build().features()).contains(Feature.AVERAGE_COST);
  }

  @Test
  void anEpochsPartsAddUpToItsCost() {
    State state = State.of(0, 1, 1);
    Action action = Action.of(0, 1, 1);
    EpochCost cost = MODEL.pricing().breakdown(state, action);
    // Independent components share no set-up.
    assertThat(cost.runs())
        .containsExactly(
            new EpochCost.Run(List.of(1), 2, 0.5), new EpochCost.Run(List.of(2), 6, 0.5));
    assertThat(
            List.of(
                cost.setups(),
                cost.visit(),
                cost.maintenance(),
                cost.leftAlone(),
                cost.systemFailure()))
        .containsExactly(1.0, 4.0, 13.0, 10.0, 300.0);
    assertThat(cost.total()).isEqualTo(323).isEqualTo(MODEL.cost(state, action));
    assertThat(MODEL.cost(State.of(2, 2, 0), Action.none(3))).isEqualTo(3 * 10);
    assertThat(MODEL.pricing().finalCost(state)).isEqualTo(20 + 3 + 3 * 3);
  }

  @Test
  void anObjectiveKnowsTheWeightOfItsEpochs() {
    assertThat(MODEL.objective().totalWeight()).isEqualTo(3);
    assertThat(MODEL.objective().description()).isEqualTo("expected cost over 3 epochs");
    Objective halving = MODEL.toBuilder().discount(0.5).build().objective();
    assertThat(halving.totalWeight()).isCloseTo(1 + 0.5 + 0.25, within(1e-15));
    assertThat(halving.finalWeight()).isEqualTo(0.125);
    assertThat(MODEL.toBuilder().discount(0).build().objective().totalWeight()).isEqualTo(1);
    assertThat(RING.objective().totalWeight()).isCloseTo(5, within(1e-14));
    assertThat(RING.toBuilder().averageCost().build().discount()).isEqualTo(1);
  }

  @Test
  void theSimulatorStopsAtTheHorizon() {
    Simulator simulator = Simulator.of(MODEL, State.of(0, 0, 0), 1);
    while (!simulator.finished()) {
      assertThat(simulator.step(Action.none(3)).cost()).isEqualTo(5 * 10 + 300);
    }
    assertThat(simulator.epoch()).isEqualTo(3);
    assertThatThrownBy(() -> simulator.step(Action.none(3))).hasMessageContaining("horizon is 3");
  }

  @Test
  void aTemplateKeepsEveryTermAndCost() {
    ComponentType pump = MODEL.type(0);
    for (Template template : List.of(Template.parse(TEMPLATE, "template"), Template.of(MODEL))) {
      assertThat(template.terms()).isEqualTo(MODEL.terms());
      assertThat(template.type("pump", pump.degradation())).isEqualTo(pump);
    }
    assertThat(pump.withName("other").withOptions(List.of()).finalCost(0)).isEqualTo(20);
    assertThat(pump.withoutFinalCost()).isNotEqualTo(pump);
  }

  @Test
  void noLimitOnCapacityStaysNoLimitInALargerSystem() {
    ComponentType pump = MODEL.type(0);
    assertThat(MODEL.toBuilder().components(pump, 4).build().capacity()).isEqualTo(7);
    assertThat(Template.of(MODEL).toModelBuilder().components(pump, 9).build().capacity())
        .isEqualTo(9);
  }
}
