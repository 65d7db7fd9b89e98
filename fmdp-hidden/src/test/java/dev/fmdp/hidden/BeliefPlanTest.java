package dev.fmdp.hidden;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.solvers.problems.Problems;
import org.junit.jupiter.api.Test;

class BeliefPlanTest {
  @Test
  void choosingInspectionsBeatsTheRulesOnAStock() {
    HiddenModel model = HiddenModel.of(Problems.instance("buried:100").model());
    BeliefPlan plan = BeliefPlan.make(BeliefSolvers.byId("auto"), model, model.request());
    assertThat(plan.gap().orElseThrow()).isBetween(0.0, 0.12);
    assertThat(plan.rules()).containsOnlyKeys("periodic", "never-inspect");
    plan.rules()
        .values()
        .forEach(
            rule ->
                assertThat(rule.cost().mean())
                    .isGreaterThan(1.05 * plan.evaluation().cost().mean()));
  }
}
