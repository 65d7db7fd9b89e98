package dev.fmdp.solvers.evaluation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Evaluation;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.References;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.internal.statistics.CostEstimate;
import dev.fmdp.solvers.internal.statistics.RunCosts;
import dev.fmdp.solvers.internal.work.Deadline;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Average cost where a failure is for ever, so that the long run comes slowly. */
class SlowChainsTest {
  /** The budget relines so many worn units an epoch, and never renews a failed one. */
  private static Model units(int size, int relines, double wears) {
    return Model.builder("failed", "worn", "good")
        .independent()
        .averageCost()
        .budget(5 * relines)
        .type(
            "unit",
            type ->
                type.option("failed", "none", 6)
                    .option("worn", "reline", 5, Map.of("good", 1.0))
                    .rule(List.of("good"), Map.of("good", 1 - wears, "worn", wears))
                    .rule(List.of("worn"), Map.of("worn", 0.7, "failed", 0.3))
                    .rule(List.of("failed"), Map.of("failed", 1.0)))
        .components("unit", size)
        .build();
  }

  /** Units fail until the budget can reline all that are left at once. */
  private static double longRun(int size, int relines, double wears) {
    return 6 * (size - relines) + 5 * wears * relines;
  }

  private static Policy reliningRule(Model model) {
    return Solvers.byId("threshold").solve(SolveRequest.of(model).with("threshold", 2)).policy();
  }

  @Test
  void thePlanForFiveUnitsIsTheOptimum() {
    Plan plan =
        Plan.make(
            Solvers.byId("auto"),
            SolveRequest.of(References.fault("impossible-average-cost.json")));

    assertThat(plan.solution().provenance().solver()).isEqualTo("exact");
    assertThat(plan.solution().stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(plan.cost().mean()).isCloseTo(13.5, within(1e-5));
    assertThat(plan.lowerBound()).isCloseTo(13.5, within(1e-5));
    assertThat(plan.rules().get("threshold").mean()).isCloseTo(13.5, within(1e-5));
  }

  @Property(tries = 12, seed = "1")
  void exactMethodsFindTheLongRunHoweverSlowlyItComes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(2, 7);
    int relines = random.nextInt(1, size);
    double wears = Math.pow(10, -random.nextDouble(0.5, 3));
    Model model = units(size, relines, wears);
    double truth = longRun(size, relines, wears);

    Solution solution = Solvers.byId("exact").solve(model);
    Cost rule = Evaluator.of(model).evaluate(reliningRule(model));

    assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(solution.lowerBound().orElseThrow()).isBetween(truth * (1 - 1e-5), truth);
    assertThat(rule.isExact()).isTrue();
    assertThat(rule.mean()).isCloseTo(truth, withinPercentage(1e-3));
  }

  @Property(tries = 10, seed = "2")
  void runsThatHaveNotReachedTheLongRunAreNotTrusted(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(24, 60);
    int relines = random.nextInt(size / 2, size);
    Model model = units(size, relines, 0.1);

    Simulation simulation =
        new Simulation(
            SolveRequest.of(model).withSeed(seed), reliningRule(model), 8, 1e4, Deadline.none());
    simulation.extendTo(8);
    simulation.tryExtremes();
    CostEstimate found = simulation.estimate(PolicyEvaluation.DEFAULT_PRECISION);

    assertThat(found.doubts()).anyMatch(doubt -> doubt.contains("not settled"));
    assertThat(found.cost().mean())
        .isBetween(0.0, 6.0 * size)
        .isCloseTo(longRun(size, relines, 0.1), within(1.05 * found.cost().halfWidth()));
  }

  @Test
  void aTrapThatThePolicyNeverRisksRaisesNoDoubt() {
    Model model = units(30, 30, 0.1);

    Evaluation found = Evaluator.of(model).assess(reliningRule(model));

    assertThat(found.isTrusted()).isTrue();
    assertThat(found.cost().mean()).isCloseTo(15, within(found.cost().halfWidth()));
  }

  @Test
  void anImpossibleEstimateIsNotTrusted() {
    CostEstimate found =
        new CostEstimate(new Cost(707_191, 29_881, 40), new RunCosts(), 0, List.of(), List.of())
            .withinPossible(30);

    assertThat(found.doubts()).isNotEmpty();
    assertThat(found.cost().mean()).isEqualTo(30);
    assertThat(found.cost().halfWidth()).isEqualTo(30);
  }
}
