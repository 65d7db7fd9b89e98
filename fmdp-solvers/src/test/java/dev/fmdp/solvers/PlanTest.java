package dev.fmdp.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlanTest {
  @Test
  void aSmallSystemIsSolvedExactly() {
    Plan plan = Plan.make(Solvers.byId("auto"), SolveRequest.of(References.model("mixed-line-5")));
    assertThat(plan.solution().provenance().solver()).isEqualTo("exact");
    assertThat(plan.cost().isExact()).isTrue();
    assertThat(plan.cost().mean()).isCloseTo(17.3182429, within(1e-6));
    assertThat(plan.gap().orElseThrow()).isBetween(0.0, 1e-6);
  }

  @Test
  void aDearStateThatNeverOccursDoesNotHideTheCost() {
    Model model =
        Model.builder("ruined", "fine")
            .discount(0.9)
            .type(
                "unit",
                type ->
                    type.option("ruined", "none", 1e15)
                        .option("fine", "none", 1)
                        .rule(List.of("*"), Map.of("fine", 1.0)))
            .components("unit", 5)
            .build();
    Cost cost = Evaluator.of(model).evaluate(state -> Action.none(5));
    assertThat(cost.mean()).isCloseTo(50, within(0.5));
  }

  @Test
  void aRuleGetsItsBoundFromAnotherSolver() {
    Model model = References.model("small-ring-4");
    Plan plan = Plan.make(Solvers.byId("run-to-failure"), SolveRequest.of(model));
    double idle =
        BruteForce.of(model).costOf(state -> Action.none(4)).applyAsDouble(model.bestState());
    assertThat(plan.lowerBound()).isCloseTo(7.8036443, within(1e-6));
    assertThat(plan.gap().orElseThrow()).isCloseTo(idle / 7.8036443 - 1, within(1e-6));
  }

  @Test
  void aLargeSystemGetsAProvenGapAndBeatsTheRules() {
    Plan plan =
        Plan.make(
            Solvers.byId("auto"),
            SolveRequest.of(References.model("uneven-ring-100")).with("width", 3));
    assertThat(plan.solution().provenance().solver()).isEqualTo("dual");
    assertThat(plan.gap().orElseThrow()).isBetween(0.0, 0.02);
    assertThat(plan.rules())
        .hasSize(2)
        .allSatisfy(
            (id, rule) ->
                assertThat(rule.mean() - rule.halfWidth()).isGreaterThan(plan.cost().mean()));
  }

  @Test
  void theThresholdRuleTakesTheWorstFirstWithItsStrongestAction() {
    Model model = References.model("mixed-line-5");
    State state = model.parseState("3,2,4,1,2");
    Policy policy =
        Solvers.byId("threshold").solve(SolveRequest.of(model).with("threshold", 3)).policy();
    assertThat(model.actionNames(state, policy.recommend(state)))
        .containsExactly("none", "replace", "none", "replace", "none");
  }
}
