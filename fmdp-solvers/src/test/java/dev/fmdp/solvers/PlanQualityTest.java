package dev.fmdp.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Default plans must stay as good as they are, on systems with no known optimum. The figures are
 * from the {@code plan} command; lower them when plans improve. The seed is the default, and there
 * is no time limit, so the clock plays no part.
 */
class PlanQualityTest {
  /** Twice the widest interval of these costs, so that other luck alone should not fail a plan. */
  private static final double DEARER = 1.006;

  /** One point of gap; {@link #DEARER} alone takes up to 0.8 of it. */
  private static final double WIDER = 0.01;

  @ParameterizedTest
  @CsvSource({
    "town-60-assets-budget, 2904, 2881",
    "wind-farm-40-visit, 2495, 2348",
    "road:40, 2726, 2523"
  })
  void costAndGapStayUnderTheirCeilings(String system, double cost, double bound) {
    Instance instance = Problems.instance(system);
    Plan plan =
        Plan.make(
            Solvers.byId("auto"), SolveRequest.of(instance.model()).withStart(instance.start()));

    assertThat(plan.evaluation().isTrusted()).isTrue();
    assertThat(plan.cost().mean()).isLessThan(DEARER * cost);
    assertThat(plan.gap().orElseThrow()).isLessThan(cost / bound - 1 + WIDER);
    // A false figure could pass those ceilings, but not the recorded proof or policy's cost.
    assertThat(plan.cost().mean()).isGreaterThan(bound);
    assertThat(plan.lowerBound()).isLessThan(cost);
  }
}
