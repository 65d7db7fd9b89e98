package dev.fmdp.solvers.assets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problems;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AssetsBudgetTest {
  private static final ComponentType UNIT = Stocks.unit("unit", 20, 100, 0);

  private final Solver solver = new AssetsSolver();

  private double bound(SolveRequest request) {
    return solver.proveBound(request).orElseThrow();
  }

  private static SolveRequest bridges(int count, double budget) {
    Instance instance =
        Problems.byId("bridges").instance(count, Settings.of(Map.of("budget", "" + budget)));
    return SolveRequest.of(instance.model()).withStart(instance.start());
  }

  @Property(tries = 250, seed = "1")
  void theBoundNeverExceedsTheOptimum(@ForAll long seed) {
    Model model = RandomModels.withBudget(Stocks.random(seed), seed);
    State start = RandomModels.state(model, seed);
    assertThat(bound(SolveRequest.of(model).withStart(start)))
        .isLessThanOrEqualTo(BruteForce.of(model).optimalCost(start) * (1 + 1e-11));
  }

  @Property(tries = 60, seed = "2")
  void noActionExceedsItsEpochsLimits(@ForAll long seed) {
    Model model = RandomModels.withBudget(Stocks.random(seed), seed);
    Policy policy = solver.solve(SolveRequest.of(model).with("gap", 100)).policy();
    BruteForce oracle = BruteForce.of(model);
    assertThat(policy.stationaryFrom()).isGreaterThanOrEqualTo(model.budget().constantFrom());
    for (State state : oracle.states()) {
      for (int epoch = 0; epoch < 6 && model.objective().plays(epoch); epoch++) {
        assertThat(oracle.actions(state, epoch)).contains(policy.recommend(state, epoch));
      }
    }
  }

  /** A price alone would let the large unit save up. The small one always fits by itself. */
  @Test
  void workThatCanNeverFitIsLeftOutOfTheBound() {
    for (double[] budget : new double[][] {{30}, {30, 0, 70, 10, 30}, {0}}) {
      Model model =
          Model.builder(Stocks.GRADES)
              .discount(0.9)
              .budget(budget)
              .component(new Component("small", UNIT, 1, false))
              .component(new Component("large", UNIT, 4, false))
              .build();
      assertThat(bound(SolveRequest.of(model)))
          .isCloseTo(BruteForce.of(model).optimalCost(model.bestState()), withinPercentage(1e-6));
    }
  }

  @Test
  void anEarlyBudgetCanDecideTheAverageCost() {
    ComponentType type =
        ComponentType.builder("unit", Stocks.GRADES)
            .option("failed", Option.NONE, 8)
            .option("good", Option.NONE, 1)
            .option("failed", "replace", 50, Map.of("good", 1.0))
            .rule(List.of("failed"), Map.of("failed", 1.0))
            .rule(List.of("worn"), Map.of("worn", 1.0))
            .rule(List.of("good"), Map.of("good", 1.0))
            .build();
    Model.Builder model = Model.builder(Stocks.GRADES).averageCost().components(type, 1);
    State failed = State.of(0);
    assertThat(bound(SolveRequest.of(model.budget(50, 1).build()).withStart(failed)))
        .isCloseTo(1, within(1e-9));
    assertThat(bound(SolveRequest.of(model.budget(49, 1).build()).withStart(failed)))
        .isCloseTo(8, within(1e-9));
  }

  @Test
  void aBudgetOfNothingPlansNoWork() {
    Model model = Stocks.crowded(60, 1).discount(0.8).budget(0).build();
    assertThat(solver.solve(model).policy().recommend(RandomModels.state(model, 1)))
        .isEqualTo(Action.none(60));
  }

  /**
   * A cycle lasts 10 epochs if it ends in a replacement, and 10 + 1 / 0.3 if in a failure. So 20
   * more of budget buys one replacement, which saves 10 / (10 + 1 / 0.3) of a failure.
   */
  @Test
  void theAverageCostAndItsPriceAreThoseOfTheFluidLimit() {
    Model model =
        Model.builder(Stocks.GRADES).averageCost().budget(1000).components(UNIT, 1000).build();
    Solution solution = solver.solve(SolveRequest.of(model).with("gap", 100));
    double failuresSaved = 10 / (10 + 1 / 0.3);
    assertThat(solution.lowerBound().orElseThrow())
        .isCloseTo(1000 + (100 - 50) * failuresSaved * 100, withinPercentage(0.01));
    assertThat(solution.budgetPrices().orElseThrow().everyEpoch())
        .isCloseTo((100 * failuresSaved - 20) / 20, withinPercentage(0.01));
  }

  @Test
  void thePriceOfMoneyIsTheSlopeOfTheBound() {
    SolveRequest request = bridges(1000, 3.5);
    double budget = request.model().budget().at(0);
    BudgetPrices prices = solver.solve(request).budgetPrices().orElseThrow();
    double step = 0.02 * budget;
    assertThat(boundAt(request, budget - step) - boundAt(request, budget + step))
        .isCloseTo(2 * step * prices.everyEpoch(), withinPercentage(5));
    assertThat(boundAt(request, 0.8 * budget, budget) - boundAt(request, 1.2 * budget, budget))
        .isCloseTo(0.4 * budget * prices.now(), withinPercentage(10));
  }

  private double boundAt(SolveRequest request, double... budget) {
    Model model = request.model().toBuilder().budget(budget).build();
    return bound(SolveRequest.of(model).withStart(request.start()));
  }

  @Test
  void manyAssetsGetASmallGapAndLeaveLittleUnspent() {
    SolveRequest request = bridges(1000, 3.5);
    Model model = request.model();
    Solution solution = solver.solve(request);
    double bound = solution.lowerBound().orElseThrow();
    Cost cost = Evaluator.of(request).withRuns(20).evaluate(solution.policy());
    assertThat(cost.mean()).isBetween(bound - 2 * cost.halfWidth(), 1.005 * bound);
    assertThat(model.pricing().spend(request.start(), solution.policy().recommend(request.start())))
        .isGreaterThan(0.999 * model.budget().at(0));
  }

  @Test
  void aListLongerThanThePricedEpochsKeepsTheBoundTrue() {
    double[] budget = new double[12];
    Arrays.fill(budget, 8, 11, 25);
    Model model =
        Model.builder(Stocks.GRADES).discount(0.6).budget(budget).components(UNIT, 2).build();
    double optimum = BruteForce.of(model).optimalCost(model.bestState());
    assertThat(bound(SolveRequest.of(model))).isBetween(0.95 * optimum, optimum);
  }
}
