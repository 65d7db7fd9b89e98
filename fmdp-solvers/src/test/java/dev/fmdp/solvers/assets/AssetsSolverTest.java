package dev.fmdp.solvers.assets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.internal.policy.ControlVariate;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssetsSolverTest {
  private final Solver solver = new AssetsSolver();

  private static SolveRequest request(Model model, long seed) {
    return SolveRequest.of(model).withStart(RandomModels.state(model, seed));
  }

  private double bound(SolveRequest request) {
    return solver.proveBound(request).orElseThrow();
  }

  @Property(tries = 200, seed = "1")
  void theBoundNeverExceedsTheOptimum(@ForAll long seed) {
    SolveRequest request = request(Stocks.random(seed), seed);
    double optimum = BruteForce.of(request.model()).optimalCost(request.start());
    assertThat(bound(request)).isLessThanOrEqualTo(optimum * (1 + 1e-11));
  }

  @Property(tries = 200, seed = "2")
  void withNothingToShareTheBoundAndThePolicyAreOptimal(@ForAll long seed) {
    Model drawn = Stocks.random(seed);
    Model model = drawn.capacity() == 0 ? drawn : drawn.toBuilder().capacity(drawn.size()).build();
    SolveRequest request = request(model, seed);
    BruteForce oracle = BruteForce.of(model);
    double optimum = oracle.optimalCost(request.start());
    Solution solution = solver.solve(request);
    Policy policy = solution.policy();
    assertThat(solution.lowerBound().orElseThrow()).isCloseTo(optimum, withinPercentage(1e-6));
    assertThat(
            oracle
                .costOf(policy::recommend, policy.stationaryFrom())
                .applyAsDouble(request.start()))
        .isCloseTo(optimum, withinPercentage(1e-3));
  }

  /** With one epoch the LP is a knapsack of equal weights, whose relaxation is exact. */
  @Property(tries = 30, seed = "3")
  void pricesCloseTheGapOfOneEpoch(@ForAll long seed) {
    Model model = Stocks.crowded(4, 2).capacity(1).horizon(2).discount(1).build();
    SolveRequest request = request(model, seed);
    // Nothing acts in the last epoch, since there is no final cost.
    assertThat(bound(request))
        .isCloseTo(BruteForce.of(model).optimalCost(request.start()), withinPercentage(0.01));
  }

  /** Each epoch brings 0.1 x repair + chance x failure, as replacing at once is best. */
  @ParameterizedTest
  @CsvSource({
    "20, 1e5, 1e-5, 0.9",
    "20, 1e7, 1e-7, 0.97",
    "20, 1e14, 1e-8, 0.96",
    "1e-6, 1e14, 0, 0.96",
    "1e-6, 1e-4, 1e-8, 0.9999999",
    "20, 1e14, 1e-8, 0.9999999"
  })
  void meetsTheClosedFormAtExtremes(double repair, double failure, double chance, double discount) {
    ComponentType unit = Stocks.unit("unit", repair, failure, chance);
    Model discounted = Model.builder(Stocks.GRADES).discount(discount).components(unit, 30).build();
    Model average = Model.builder(Stocks.GRADES).averageCost().components(unit, 30).build();
    double perEpoch = 30 * (0.1 * repair + chance * failure);
    double optimum = perEpoch * discount / (1 - discount);
    assertThat(bound(SolveRequest.of(discounted))).isBetween(optimum * (1 - 1e-6), optimum);
    assertThat(bound(SolveRequest.of(average))).isBetween(perEpoch * (1 - 1e-6), perEpoch);
  }

  @Test
  void anAverageDependsOnWhereAnAssetEnds() {
    // Worn assets are lost for good with the chance 1/4, and otherwise stay good for ever.
    ComponentType type =
        ComponentType.builder("unit", Stocks.GRADES)
            .option("failed", Option.NONE, 8)
            .option("good", Option.NONE, 1)
            .rule(List.of("failed"), Map.of("failed", 1.0))
            .rule(List.of("worn"), Map.of("worn", 1 - 4e-8, "failed", 1e-8, "good", 3e-8))
            .rule(List.of("good"), Map.of("good", 1.0))
            .build();
    Model model = Model.builder(Stocks.GRADES).averageCost().components(type, 3).build();
    assertThat(bound(SolveRequest.of(model).withStart(State.of(0, 1, 2))))
        .isCloseTo(8 + (0.25 * 8 + 0.75) + 1, within(1e-9));
  }

  /**
   * A worn unit that is left fails, after 1 / 0.3 epochs. So a cycle lasts 10 epochs if it ends in
   * a replacement, and 10 + 1 / 0.3 if in a failure, and the crews fix how many end each way.
   */
  @Test
  void scarceCrewsGiveTheAverageCostOfTheFluidLimit() {
    Model model =
        Model.builder(Stocks.GRADES)
            .averageCost()
            .capacity(50)
            .components(Stocks.unit("unit", 20, 100, 0), 1000)
            .build();
    double failures = (1000 - 50 * 10) / (10 + 1 / 0.3);
    assertThat(bound(SolveRequest.of(model)))
        .isCloseTo(50 * 20 + failures * 100, withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource({"1", "1500"})
  void manyAssetsGetASmallGap(int types) {
    SolveRequest request = request(Stocks.crowded(1500, types).discount(0.8).build(), 1);
    Solution solution = solver.solve(request);
    double bound = solution.lowerBound().orElseThrow();
    Cost cost = Evaluator.of(request).withRuns(40).evaluate(solution.policy());
    assertThat(cost.mean()).isBetween(bound - 2 * cost.halfWidth(), 1.01 * bound);
  }

  @Test
  void theBoundScalesWithTheCosts() {
    Model model = Stocks.crowded(60, 1).discount(0.8).build();
    double bound = bound(request(model, 1));
    for (double factor : new double[] {1e-8, 1e12}) {
      assertThat(bound(request(RandomModels.scaled(model, factor), 1)))
          .isCloseTo(factor * bound, withinPercentage(0.02));
    }
  }

  @Test
  void theControlVariateKnowsItsOwnExpectation() {
    Model.Builder builder = Model.builder(Stocks.GRADES).discount(0.9).capacity(1);
    ComponentType unit = Stocks.unit("unit", 20, 100, 0.01);
    for (int k = 0; k < 3; k++) {
      builder.component(new Component("c" + k, unit, 1 + k, false));
    }
    Model model = builder.build();
    Parameters prices = parameters(2, 2, 30, 10, 5).with("classes", 2).with("busy", 0.1);
    Policy policy = solver.restore(SolveRequest.of(model), prices);
    ControlVariate values = ((ControlVariate.Source) policy).controlVariate(model).orElseThrow();
    BruteForce oracle = BruteForce.of(model);
    for (int epoch = 0; epoch < 4; epoch++) {
      int next = epoch + 1;
      ToDoubleBiFunction<State, Action> q = oracle.lookahead(state -> values.value(state, next));
      for (State state : oracle.states()) {
        Step step = Simulator.of(model, state, 1).step(policy.recommend(state, epoch));
        double least =
            oracle.actions(state).stream()
                .mapToDouble(action -> q.applyAsDouble(state, action))
                .min()
                .orElseThrow();
        assertThat(step.cost() + 0.9 * values.expectedNext(step, epoch))
            .isCloseTo(q.applyAsDouble(state, step.action()), within(1e-9))
            .isCloseTo(least, within(1e-9));
      }
    }
  }

  private static Parameters parameters(double epochs, double phases, double... prices) {
    return Parameters.none()
        .with("epochs", epochs)
        .with("phases", phases)
        .with("prices", prices)
        .with("busy", 0)
        .with("classes", 1);
  }

  @Test
  void aSavedPolicyActsTheSameInEveryEpoch(@TempDir Path folder) {
    SolveRequest request = request(Stocks.crowded(300, 2).discount(0.7).build(), 1);
    Parameters prices = parameters(5, 3, 90, 0, 40, 5).with("busy", 0.1).with("classes", 20);
    Solution solution =
        Solution.of(solver, request, solver.restore(request, prices), StopReason.CONVERGED);
    PolicyFiles.write(solution, folder.resolve("policy.json"));
    Policy read = PolicyFiles.read(folder.resolve("policy.json")).policy();
    assertThat(read.stationaryFrom()).isEqualTo(4);
    for (int epoch = 0; epoch < read.stationaryFrom() + 2; epoch++) {
      State state = RandomModels.state(request.model(), epoch);
      assertThat(read.recommend(state, epoch)).isEqualTo(solution.policy().recommend(state, epoch));
    }
  }

  @Test
  void refusesParametersThatNoSolveCouldHaveWritten() {
    SolveRequest request = SolveRequest.of(Stocks.crowded(30, 1).discount(0.9).build());
    for (Parameters damaged :
        List.of(
            parameters(1e9, 1, 0, 0),
            parameters(2, 0, 0),
            parameters(1, 1, 0),
            parameters(1, 1, 0, -1),
            parameters(0, 0, Double.NaN),
            parameters(0, 0, 0).with("busy", 1),
            parameters(0, 0, 0).with("classes", 0.5))) {
      assertThatThrownBy(() -> solver.restore(request, damaged))
          .isInstanceOf(InvalidInputException.class);
    }
  }

  @Test
  void stopsAtItsTimeLimitWithATrueBound() {
    SolveRequest request = request(Stocks.crowded(60, 1).discount(0.8).build(), 1);
    Solution hurried = solver.solve(request.with("timeLimit", 1e-9));
    assertThat(hurried.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(hurried.lowerBound().orElseThrow()).isPositive().isLessThan(bound(request));
  }

  @Test
  void refusesAtOnceWhatWouldNotFit() {
    Model model = Stocks.crowded(20_000, 20_000).horizon(100_000).discount(1).build();
    SolveRequest request = SolveRequest.of(model);
    assertThat(solver.estimate(request).orElseThrow().seconds()).isInfinite();
    assertThatThrownBy(() -> solver.solve(request))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("shorter horizon");
  }

  @Test
  void autoChoosesItForManyIndependentAssets() {
    Model model = Stocks.crowded(60, 1).discount(0.8).build();
    assertThat(Solvers.byId("auto").solve(model).provenance().solver()).isEqualTo("assets");
  }
}
