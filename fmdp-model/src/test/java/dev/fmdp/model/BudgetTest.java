package dev.fmdp.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BudgetTest {
  private static final String FILE =
      """
      format: 2
      states: [bad, good]
      layout: line
      discount: 0.9
      budget: 10
      types:
        part:
          options:
            - {state: bad, cost: 7}
            - {state: bad, action: fix, cost: 5, spend: 2, to: {good: 1}}
            - {state: bad, action: wait, cost: 1, spend: 0}
          radius: 0
          degradation:
            - {when: ["*"], to: {bad: 1}}
      components:
        - {type: part}
        - {type: part, costScale: 2}
        - {type: part, costScale: 3}
      """;
  private static final State BAD = State.of(0, 0, 0);

  private static Model model(String from, String to) {
    return ModelFiles.parse(FILE.replace(from, to), "m.yaml");
  }

  @Test
  void spendsScaledOptionsWithSetupsAndTheVisit() {
    Model model = model("budget: 10", "budget: 99\nsetupCost: 10\nvisitCost: 0.5");
    assertThat(model.pricing().spend(BAD, Action.of(0, 0, 0))).isZero();
    assertThat(model.pricing().spend(BAD, Action.of(1, 1, 0))).isEqualTo(2 + 4 + 10.5);
    assertThat(model.pricing().breakdown(BAD, Action.of(1, 0, 1)).spend()).isEqualTo(2 + 6 + 20.5);
    assertThat(model.pricing().spendAlone(2, 0, 1)).isEqualTo(6 + 10.5);
    assertThat(model.cost(BAD, Action.of(1, 0, 1))).isEqualTo(5 + 14 + 15 + 20.5);
    assertThat(model("spend: 2, ", "").pricing().optionSpend(1, 0, 1)).isEqualTo(10);
  }

  @Test
  void holdsEachEpochToItsOwnBudget() {
    Model model = model("budget: 10", "budget: [6, 0, 2, 2]");
    Action second = Action.of(0, 1, 0);
    assertThat(model.budget().constantFrom()).isEqualTo(2);
    assertThat(model.allows(BAD, second, 0)).isTrue();
    assertThat(model.allows(BAD, second, 99)).isFalse();
    assertThat(model.allows(BAD, Action.of(1, 0, 0), 99)).isTrue();
    assertThat(model.allows(BAD, Action.of(3, 0, 0), 0)).isFalse();
    Simulator simulator = Simulator.of(model, BAD, 1);
    simulator.step(second);
    assertThatThrownBy(() -> simulator.step(second))
        .hasMessage("the action spends 4, but the budget of epoch 1 is 0");
    assertThat(simulator.step(Action.of(2, 2, 2)).cost()).as("free work").isEqualTo(6);
    assertThatThrownBy(() -> model.check(BAD, Action.of(1, 0, 1)))
        .hasMessage("the action spends 8, but the largest budget is 6");
  }

  @Test
  void leavesOutTheEpochsPastTheHorizon() {
    assertThat(model("budget: 10", "budget: [1, 2, 50]\nhorizon: 2").budget().largest())
        .isEqualTo(2);
  }

  @Test
  void forgivesRoundingAndNothingMore() {
    assertThat(Budget.of(0.3).allows(0.1 + 0.2, 0)).isTrue();
    assertThat(Budget.of(0.3).allows(0.300001, 0)).isFalse();
    assertThat(Budget.of(0).allows(Double.MIN_VALUE, 0)).isFalse();
    double sum = 0;
    for (int i = 0; i < 1_000_000; i++) {
      sum += 0.1;
    }
    assertThat(sum).isGreaterThan(100_000);
    assertThat(Budget.of(100_000).allows(sum, 0)).isTrue();
  }

  @Test
  void anOptionKeepsItsSpend() {
    Option option = Option.of(0, "fix", 5, 0, 1).withSpend(2);
    assertThat(option.withOutcome(0.5, 0.5).withCost(1))
        .isEqualTo(Option.of(0, "fix", 1, 0.5, 0.5).withSpend(2))
        .isNotEqualTo(Option.of(0, "fix", 1, 0.5, 0.5));
  }

  @Test
  void isWrittenAsPeopleWriteItAndReadBack() {
    for (String budget : Arrays.asList("150000000000", "[0.000001, 12345678.5]")) {
      Model model = model("budget: 10", "budget: " + budget);
      String json = ModelFiles.toJson(model);
      assertThat(json).contains("\"budget\": " + budget + ",", "\"spend\": 2");
      assertThat(ModelFiles.parse(json, "m.json")).isEqualTo(model);
      assertThat(model.features()).containsExactly(Feature.BUDGET);
    }
    Model spendsOnly = model("budget: 10", "");
    assertThat(ModelFiles.parse(ModelFiles.toJson(spendsOnly), "m.json")).isEqualTo(spendsOnly);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          budget: 10 | budget: -1         | line 5 (budget): the budget must be from 0
          budget: 10 | budget: [5, -2e8]  | not -200000000
          budget: 10 | budget: [5, -1]    | line 5 (budget[
          budget: 10 | budget: []         | line 5 (budget): the budget is an empty list
          budget: 10 | budget: [120,000]  | a comma has split a number before '000'
          budget: 10 | budget: lots       | line 5 (budget): expected a number
          spend: 2   | spend: -2          | spend): a spend must be from 0
          cost: 7    | cost: 7, spend: 1  | spend): doing nothing spends nothing
          format: 2  | format: 1          | format 1 has no 'budget'
          """)
  void refusesAFaultWithItsPlace(String from, String to, String message) {
    assertThatThrownBy(() -> model(from, to))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
