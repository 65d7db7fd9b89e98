package dev.fmdp.solvers.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.References;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.evaluation.internal.PairedRuns;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.planning.internal.Replanning;
import dev.fmdp.solvers.planning.internal.Valuation;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fixed work and deferral costs on systems too large to list, where no local value holds all. */
class WholeSystemTermsTest {
  private static final State WORN = State.of(1, 1, 1, 2, 2, 2, 4, 4, 4, 4, 4, 3);

  private static SolveRequest needing(int needs) {
    Model model =
        References.fault("needs-12.json").toBuilder()
            .systemFailure(SystemFailure.of(needs, 300))
            .build();
    return SolveRequest.of(model).withStart(WORN);
  }

  /** The right figures here and below are from an independent solver that counts like units. */
  @ParameterizedTest
  @CsvSource({"11, replace, 1, 0.644", "12, none, 0, 8.29"})
  void oneFixedJobLeavesTheNeededOnesAlone(int needs, String work, int option, double adds) {
    SolveRequest request = needing(needs);
    Policy policy = Solvers.byId("fvi").solve(request).policy();
    Valuation valuation = new Valuation(policy, request, Deadline.none());
    Action free = policy.recommend(WORN);

    Action first =
        Replanning.of(
            valuation,
            request,
            free,
            FixedWork.builder().add("12", work).build().options(request.model(), WORN));

    assertThat(first).isEqualTo(Action.of(1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, option));
    assertThat(valuation.simulatedCost(free, first).orElseThrow().mean())
        .isCloseTo(adds, within(0.04));
  }

  @Test
  void deferralCostsHoldTheRiskOfASystemFailure() {
    SolveRequest request = needing(12);

    Plan plan = Plan.make(Solvers.byId("threshold"), request);
    Map<Integer, Double> costs = Priorities.of(plan, request).deferrals();

    assertThat(costs).containsOnlyKeys(0, 1, 2, 3, 4, 5, 11);
    costs.forEach(
        (k, cost) -> assertThat(cost).isCloseTo(k < 3 ? 99.6 : k < 6 ? 34.4 : 8.29, within(0.06)));
    Plan fixed =
        plan.withFixed(FixedWork.builder().add("12", "none").build(), request, Duration.ZERO);
    assertThat(fixed.cost().mean() - plan.cost().mean()).isCloseTo(8.29, within(0.04));
  }

  @Test
  void withNoValuesAndNoRoomToSimulateTheFiguresAreNotKnown() {
    Model model = FixedWorkTest.stock(3000).toBuilder().visitCost(50).capacity(100).build();
    SolveRequest request = SolveRequest.of(model).withStart(State.of(new int[3000]));
    Policy rule = Solvers.byId("run-to-failure").solve(request).policy();

    Valuation.Figures figures =
        new Valuation(rule, request, Deadline.none())
            .figures(rule.recommend(request.start()), List.of(new Valuation.Change(0, 0)));

    assertThat(figures.costs()).isEmpty();
    assertThat(figures.basis()).contains("not known");
  }

  @Test
  void pairedRunsHoldTheOraclesDifferenceUnderEveryTerm() {
    int tried = 0;
    int held = 0;
    for (int seed = 0; seed < 160; seed++) {
      Model model = RandomModels.withBudget(RandomModels.format2(seed, 64), seed);
      State start = RandomModels.state(model, seed);
      BruteForce oracle = BruteForce.of(model);
      List<Action> actions = oracle.actions(start);
      if (model.objective().isAverage() || actions.size() < 2) {
        continue;
      }
      SolveRequest request = SolveRequest.of(model).withStart(start).withSeed(seed);
      Policy policy = Solvers.byId("threshold").solve(request).policy();
      var q = oracle.actionCostsOf(policy::recommend, policy.stationaryFrom());
      Action other = actions.get(actions.size() - 1);
      double truth = q.applyAsDouble(start, other) - q.applyAsDouble(start, actions.get(0));

      Saving found =
          new PairedRuns(request, policy).extraCost(actions.get(0), other, 2e4).orElseThrow();

      assertThat(found.mean()).isCloseTo(truth, within(3 * found.halfWidth() + 1e-6));
      tried++;
      held += Math.abs(found.mean() - truth) <= found.halfWidth() + 1e-6 ? 1 : 0;
    }
    assertThat(tried).isGreaterThan(25);
    assertThat(held).isGreaterThanOrEqualTo(tried - 4);
  }
}
