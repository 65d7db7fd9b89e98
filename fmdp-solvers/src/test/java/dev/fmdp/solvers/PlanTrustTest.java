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

  /** Costs a policy on other luck than a plan's, and with no knowledge of any bound. */
  private static Cost costAnew(Model model, Policy policy) {
    return Evaluator.of(model).withSeed(2).evaluate(policy);
  }

  /** Replacing worn units costs 3 for each unit and epoch, from epoch 1 on, in both. */
  @ParameterizedTest
  @CsvSource({"worse-than-rule.yaml, 810", "negative-cost.yaml, 3880"})
  void rareFailuresArePlannedFor(String file, double right) {
    Model model = References.fault(file);
    Plan plan = Plan.make(AUTO, SolveRequest.of(model));
    assertThat(plan.cost().mean()).isCloseTo(right, withinPercentage(0.05));
    assertThat(plan.evaluation().isTrusted()).isTrue();
    assertThat(costAnew(model, plan.policy()).mean()).isCloseTo(right, withinPercentage(0.05));
    assertThat(plan.lowerBound()).isLessThanOrEqualTo(right);
  }

  @Test
  void tenStatesAreNoDearerThanTheRule() {
    Model model = References.fault("ten-states-8.json");
    Plan plan = Plan.make(AUTO, SolveRequest.of(model).with("width", 1));
    Cost cost = costAnew(model, plan.policy());
    assertThat(plan.cost().mean())
        .isCloseTo(cost.mean(), within(plan.cost().halfWidth() + cost.halfWidth()));
    assertThat(plan.lowerBound()).isLessThan(cost.mean() + cost.halfWidth());
    assertThat(plan.rulePolicies())
        .hasSize(2)
        .allSatisfy(
            (id, rule) ->
                assertThat(costAnew(model, rule).mean())
                    .isGreaterThan(cost.mean() - cost.halfWidth()));
  }

  @Property(tries = 25, seed = "1")
  void aPlanIsTrueUnderEveryObjectiveAndTerm(@ForAll long seed) {
    Model model = RandomModels.format2(seed, 32);
    State start = RandomModels.state(model, seed);
    Plan plan = Plan.make(AUTO, SolveRequest.of(model).withStart(start));
    BruteForce oracle = BruteForce.of(model);
    Policy policy = plan.solution().policy();
    double truth = oracle.costOf(policy::recommend, policy.stationaryFrom()).applyAsDouble(start);
    double optimum = oracle.optimalCost(start);
    // Systems this small are solved and costed exactly, so there is no interval to allow for.
    assertThat(truth).isCloseTo(optimum, within(1e-5));
    assertThat(plan.cost().mean()).isCloseTo(truth, within(1e-5));
    assertThat(plan.lowerBound()).isBetween(optimum - 1e-5, optimum + 1e-7);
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
    Cost atLeisure = costAnew(model, plan.policy());
    assertThat(plan.lowerBound()).isPositive().isLessThan(atLeisure.mean());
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
