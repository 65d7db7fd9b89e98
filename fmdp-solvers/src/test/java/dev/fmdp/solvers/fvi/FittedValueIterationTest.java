package dev.fmdp.solvers.fvi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.exact.ExactEvaluation;
import dev.fmdp.solvers.exact.ExactSolver;
import dev.fmdp.solvers.fvi.internal.Sample;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FittedValueIterationTest {
  /** The weights are those of an independent implementation. */
  @ParameterizedTest
  @CsvSource({"4,0.200420", "6,0.130545", "8,0.096675"})
  void thePrintedAlgorithmGivesItsKnownWeights(int size, double weight) {
    Model model = Scenario.SMALL_RING.model(size);
    Policy policy = new PrintedValueIteration().solve(model).policy();
    for (int k = 0; k < size; k++) {
      int[] oneFailed = model.bestState().toArray();
      oneFailed[k] = 0;
      assertThat(policy.value(State.of(oneFailed)).orElseThrow()).isCloseTo(weight, within(1e-6));
    }
  }

  @Test
  void theSampleSizeIsTheFormulaOfSectionSix() {
    // K = M = 4, C0 = 10, discount 0.8, radius 1.
    double expected =
        18 * 64.2 * 64.2 * 4096 * 16 / (0.008 * 0.25 * 196) * Math.log(64 / 0.05) * 100;
    assertThat(PrintedValueIteration.sampleSize(Scenario.SMALL_RING.model(4), 0.5, 0.05))
        .isCloseTo(expected, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"small-ring,4", "small-ring,7", "lingering-ring,5", "lingering-ring,8"})
  void uniformWeightsBeatThePapersClaim(String scenario, int size) {
    Model model = Scenario.byId(scenario).model(size);
    Policy fitted =
        new FittedValueIteration()
            .solve(SolveRequest.of(model).with("weights", "uniform"))
            .policy();
    Policy optimal = new ExactSolver().solve(model).policy();
    ToDoubleFunction<State> cost = ExactEvaluation.of(model, fitted, Workers.of(1), Monitor.none());
    double largest = optimal.value(State.of(new int[size])).orElseThrow();
    for (State state : Sample.uniform(model, 7000, new SplittableRandom(1)).inspected()) {
      double optimum = optimal.value(state).orElseThrow();
      assertThat(fitted.value(state).orElseThrow()).isCloseTo(optimum, within(0.05 * largest));
      assertThat(cost.applyAsDouble(state)).isCloseTo(optimum, within(0.002 * largest));
    }
  }

  @Property(tries = 8, seed = "1")
  void theDefaultsComeWithinOnePercentOnMixedModels(@ForAll long seed, @ForAll boolean fourStates) {
    Model model = fourStates ? RandomModels.mixed(seed, 4, 4) : RandomModels.mixed(seed, 5, 3);
    BruteForce oracle = BruteForce.of(model);
    Policy policy = new FittedValueIteration().solve(model).policy();
    assertThat(oracle.costOf(policy::recommend).applyAsDouble(model.bestState()))
        .isLessThan(1.01 * oracle.optimalCost(model.bestState()));
  }

  /** A handful of states and a discount near 1 make least squares expand errors. */
  @Test
  void divergenceIsReportedAndLeavesValuesNearTheOptimum() {
    Model model = Scenario.VARIED_RING.model(12).toBuilder().discount(0.99).build();
    List<Solution> solutions =
        IntStream.range(0, 10)
            .mapToObj(
                seed ->
                    new FittedValueIteration()
                        .solve(
                            SolveRequest.of(model)
                                .withSeed(seed)
                                .with("weights", "uniform")
                                .with("width", 2)
                                .with("samples", 19)))
            .toList();
    double optimum = new ExactSolver().solve(model).policy().value(model.bestState()).orElseThrow();
    // The function from before the errors grew is kept. Fitted to 19 states, it is up to 32% high.
    assertThat(solutions)
        .filteredOn(solution -> solution.stopReason() == StopReason.DIVERGED)
        .isNotEmpty()
        .allSatisfy(
            solution ->
                assertThat(solution.policy().value(model.bestState()).orElseThrow())
                    .isCloseTo(optimum, withinPercentage(40)));
  }
}
