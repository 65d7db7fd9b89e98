package dev.fmdp.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanTrustTest {
  private static final Solver AUTO = Solvers.byId("auto");

  private static void assertNoRuleIsClearlyCheaper(Plan plan) {
    assertThat(plan.savings())
        .hasSize(2)
        .allSatisfy(
            (id, saving) ->
                assertThat(saving.mean() + saving.halfWidth())
                    .isGreaterThanOrEqualTo(-1e-6 * plan.cost().mean()));
    assertThat(plan.cost().mean()).isGreaterThanOrEqualTo(plan.lowerBound());
  }

  /** Replacing worn units costs 3 for each unit and epoch, from epoch 1 on, in both. */
  @ParameterizedTest
  @CsvSource({"worse-than-rule.yaml, 810", "negative-cost.yaml, 3880"})
  void rareFailuresArePlannedFor(String file, double right) {
    Plan plan = Plan.make(AUTO, SolveRequest.of(References.fault(file)));
    assertThat(plan.cost().mean()).isCloseTo(right, withinPercentage(0.05));
    assertThat(plan.evaluation().isTrusted()).isTrue();
    assertNoRuleIsClearlyCheaper(plan);
  }

  @Test
  void tenStatesAreNoDearerThanTheRule() {
    assertNoRuleIsClearlyCheaper(
        Plan.make(AUTO, SolveRequest.of(References.fault("ten-states-8.json")).with("width", 1)));
  }

  @Property(tries = 25, seed = "1")
  void aPlanIsTrueUnderEveryObjectiveAndTerm(@ForAll long seed) {
    Model model = RandomModels.format2(seed, 32);
    State start = RandomModels.state(model, seed);
    Plan plan = Plan.make(AUTO, SolveRequest.of(model).withStart(start));
    BruteForce oracle = BruteForce.of(model);
    Policy policy = plan.solution().policy();
    double truth = oracle.costOf(policy::recommend, policy.stationaryFrom()).applyAsDouble(start);
    assertThat(plan.cost().mean()).isCloseTo(truth, within(2 * plan.cost().halfWidth() + 1e-5));
    assertThat(plan.lowerBound()).isLessThanOrEqualTo(oracle.optimalCost(start) + 1e-7);
    assertNoRuleIsClearlyCheaper(plan);
  }

  @Test
  void aSolveOutlivesADiscountNearOne() {
    Model model = Scenario.SMALL_RING.model(30).toBuilder().discount(0.9999999).build();
    Solution rule = Solvers.byId("threshold").solve(model);
    Evaluation cost = Evaluator.of(model).assess(rule.policy());
    Cost perEpoch =
        Evaluator.of(model.toBuilder().averageCost().build())
            .withSeed(2)
            .evaluate(PolicyFiles.policyFor(rule, model));
    assertThat(cost.cost().mean() * 1e-7).isCloseTo(perEpoch.mean(), withinPercentage(1));
  }

  @Test
  void aTimeLimitThatIsAlreadySpentStillGivesAnHonestPlan() {
    Model model = References.model("uneven-ring-100");
    Plan plan =
        Plan.make(AUTO, SolveRequest.of(model).with("timeLimit", 60), Duration.ofSeconds(61));
    assertThat(plan.solution().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(plan.evaluation().isTrusted()).isFalse();
    assertThat(plan.evaluation().notes()).anyMatch(note -> note.contains("time limit"));
    assertThat(plan.cost().isExact()).isFalse();
    assertThat(plan.cost().mean()).isGreaterThanOrEqualTo(plan.lowerBound());
    Cost atLeisure = Evaluator.of(model).evaluate(plan.solution().policy());
    assertThat(plan.cost().mean()).isCloseTo(atLeisure.mean(), within(plan.cost().halfWidth()));
  }

  @Test
  void underAVisitCostTheThresholdRuleWaitsAndIsSavedSo(@TempDir Path folder) {
    Model model = References.model("format-2/cbm-2-of-4").toBuilder().visitCost(40).build();
    Solver solver = Solvers.byId("threshold");
    Solution tuned = solver.solve(model);
    BruteForce oracle = BruteForce.of(model);
    Function<Policy, Double> cost =
        policy -> oracle.costOf(policy::recommend).applyAsDouble(model.bestState());
    for (int level = 1; level <= 4; level++) {
      Policy plain = solver.solve(SolveRequest.of(model).with("threshold", level)).policy();
      assertThat(cost.apply(tuned.policy())).isLessThan(0.95 * cost.apply(plain));
    }
    PolicyFiles.write(tuned, folder.resolve("rule.json"));
    assertThat(PolicyFiles.read(folder.resolve("rule.json")).policy()).isEqualTo(tuned.policy());
  }
}
