package dev.fmdp.solvers.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.exact.internal.bellman.SweepPlan;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The exact methods, evaluation and the transfer of policies under budgets. */
class BudgetsTest {
  private static final Solver EXACT = new ExactSolver();
  private static final List<Solver> BOTH = List.of(EXACT, new FlatSolver());

  @Property(tries = 200, seed = "21")
  void bothAgreeWithBruteForce(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model =
        RandomModels.scaled(
            RandomModels.withBudget(RandomModels.format2(seed, 70), seed),
            new double[] {1, 1e-6, 1e9}[seed % 3]);
    BruteForce oracle = BruteForce.of(model);
    double allowed = 1e-8 * model.pricing().dearestEpoch() * model.objective().totalWeight();
    for (Solver solver : BOTH) {
      Solution solution = solver.solve(model);
      assertThat(solution.errorBound().orElseThrow()).isLessThan(allowed);
      assertSound(solution, oracle);
      Policy policy = solution.policy();
      var cost = oracle.costOf(policy::recommend, policy.stationaryFrom());
      var evaluated = ExactEvaluation.of(model, policy, Workers.of(1), Monitor.none());
      for (State state : oracle.states()) {
        double optimum = oracle.optimalCost(state);
        assertThat(cost.applyAsDouble(state)).isCloseTo(optimum, within(allowed));
        assertThat(evaluated.applyAsDouble(state)).isCloseTo(optimum, within(allowed));
      }
    }
  }

  @Property(tries = 100, seed = "22")
  void boundsHoldWhenStoppedEarly(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model = RandomModels.withBudget(RandomModels.format2(seed, 40), seed);
    BruteForce oracle = BruteForce.of(model);
    for (Solver solver : BOTH) {
      assertSound(solver.solve(SolveRequest.of(model).with("maxSweeps", 1 + seed % 7)), oracle);
    }
  }

  private static void assertSound(Solution solution, BruteForce oracle) {
    Model model = solution.model();
    Policy policy = solution.policy();
    double rounding = 1e-12 * model.pricing().dearestEpoch() * model.objective().totalWeight();
    for (State state : oracle.states()) {
      assertThat(policy.value(state).orElseThrow())
          .isCloseTo(
              oracle.optimalCost(state), within(solution.errorBound().orElseThrow() + rounding));
      for (int epoch = 0; epoch < 6 && model.objective().plays(epoch); epoch++) {
        assertThat(oracle.actions(state, epoch)).contains(policy.recommend(state, epoch));
      }
    }
  }

  /** Parts that fail one time in ten, cost 10 an epoch while failed, and are mended for 1. */
  private static Model.Builder parts(int count) {
    return Model.builder("bad", "good")
        .discount(0.9)
        .type(
            "part",
            type ->
                type.option("bad", Option.NONE, 10)
                    .option("bad", "fix", 1, Map.of("good", 1.0))
                    .rule(List.of("good"), Map.of("good", 0.9, "bad", 0.1))
                    .rule(List.of("bad"), Map.of("bad", 1.0)))
        .components("part", count);
  }

  @Test
  void aRunRoundTheRingFitsThoughItsTwoHalvesWouldNot() {
    // Fourteen components are several blocks, and the run 13, 0, 1, 2 opens in the first.
    Model model = parts(14).layout(Layout.RING).setupCost(3).budget(4 + 3).build();
    int[] levels = new int[14];
    Arrays.fill(levels, 3, 13, 1);
    assertThat(EXACT.solve(model).policy().recommend(State.of(levels)).actingCount()).isEqualTo(4);
  }

  @Test
  void aBudgetThatPaysForTwoIsACapacityOfTwo() {
    Model model = parts(14).budget(2.5).build();
    Model crews = parts(14).capacity(2).build();
    double expected = EXACT.solve(crews).policy().value(crews.bestState()).orElseThrow();
    assertThat(EXACT.solve(model).policy().value(model.bestState()).orElseThrow())
        .isCloseTo(expected, within(1e-7));
    assertThat(SweepPlan.workToSolve(model))
        .isLessThan(SweepPlan.workToSolve(parts(14).budget(9).build()));
  }

  @Test
  void earlyEpochsOfAnAverageCostStillDoSensibleWork() {
    Policy policy = EXACT.solve(parts(3).averageCost().budget(2, 0, 1).build()).policy();
    assertThat(policy.recommend(State.of(0, 0, 0), 0).actingCount()).isEqualTo(2);
    assertThat(policy.recommend(State.of(0, 0, 0), 1).actingCount()).isZero();
  }

  @Test
  void aStationaryPolicyMustFitThePoorestEpoch() {
    Model model = parts(1).budget(1, 1, 0.5, 1).build();
    Policy mend = state -> Action.of(1 - state.get(0));
    assertThatThrownBy(() -> ExactEvaluation.of(model, mend, Workers.of(1), Monitor.none()))
        .hasMessage("the action spends 1, but the budget of epoch 2 is 0.5");
  }

  @Test
  void simulationFollowsABudgetThatChangesLate() {
    // The cut comes later than a run under average cost would otherwise end.
    double[] budgets = new double[1401];
    Arrays.fill(budgets, 0, 1400, 4);
    budgets[1400] = 0;
    for (Model.Builder builder :
        List.of(parts(4).averageCost().budget(budgets), parts(4).budget(0, 0, 3, 1))) {
      Model model = builder.build();
      Policy policy = EXACT.solve(model).policy();
      double exact = policy.value(model.bestState()).orElseThrow();
      Cost cost = Evaluator.of(model).withRuns(100).assess(policy).cost();
      assertThat(cost.mean()).isCloseTo(exact, within(2 * cost.halfWidth() + 1e-6));
      assertThat(cost.halfWidth()).isLessThan(0.2 * exact);
    }
  }

  @Test
  void aSolversPricesAreSavedAndHoldOnlyAtItsStart(@TempDir Path folder) {
    SolveRequest request = SolveRequest.of(parts(2).budget(1).build());
    BudgetPrices prices = new BudgetPrices(0.25, 1.5e9);
    Path file = folder.resolve("policy.json");
    PolicyFiles.write(EXACT.solve(request).withBudgetPrices(prices), file);
    Solution saved = PolicyFiles.read(file);
    Plan plan = Plan.assess(saved, request, Action.none(2));
    assertThat(plan.budgetPrices()).contains(prices);
    assertThat(plan.budgetStep()).isEmpty();
    assertThat(Plan.assess(saved, request.withStart(State.of(0, 0)), Action.none(2)).budgetStep())
        .hasValue(0.1);
  }

  @Test
  void aPolicyMovesOnlyToAModelWhoseBudgetItKeeps() {
    Solution solution = EXACT.solve(parts(3).budget(2, 1).build());
    for (Model.Builder fits :
        List.of(parts(3), parts(3).budget(2), parts(3).setupCost(1).budget(6))) {
      assertThat(PolicyFiles.policyFor(solution, fits.build()).recommend(State.of(0, 0, 1)))
          .isEqualTo(Action.of(1, 1, 0));
    }
    assertThatThrownBy(() -> PolicyFiles.policyFor(solution, parts(3).budget(2, 1, 0.5).build()))
        .hasMessageContaining("it may spend 1 in epoch 2, and the model allows 0.5");
    assertThatThrownBy(
            () -> PolicyFiles.policyFor(solution, parts(3).visitCost(1).budget(2).build()))
        .hasMessageContaining("set-ups or the visit");
    Model dearer = RandomModels.scaled(parts(3).build(), 2).toBuilder().budget(2).build();
    assertThatThrownBy(() -> PolicyFiles.policyFor(solution, dearer))
        .hasMessageContaining("spends more of its budget on 'fix' for component '1'");
    assertThatThrownBy(() -> PolicyFiles.policyFor(EXACT.solve(parts(3).build()), solution.model()))
        .hasMessageContaining("it keeps to no budget");
  }
}
