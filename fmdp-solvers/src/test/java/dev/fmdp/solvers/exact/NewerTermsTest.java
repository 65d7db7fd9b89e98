package dev.fmdp.solvers.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.exact.internal.bellman.SweepPlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The exact methods under horizons, average cost, visits, system failure and independence. */
class NewerTermsTest {
  private static final Solver EXACT = new ExactSolver();
  private static final List<Solver> BOTH = List.of(EXACT, new FlatSolver());

  @ParameterizedTest
  @MethodSource("dev.fmdp.solvers.exact.Format2References#rows")
  void matchesTheReferenceCost(String name, String stateText, double expected) {
    Model model = Format2References.model(name);
    State state = model.parseState(stateText);
    // SysAdmin's matrix would have 4^20 entries.
    for (Solver solver : name.startsWith("sysadmin") ? List.of(EXACT) : BOTH) {
      Solution solution = solver.solve(SolveRequest.of(model).withStart(state));
      assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
      assertThat(solution.policy().value(state).orElseThrow()).isCloseTo(expected, within(1e-6));
      assertThat(solution.lowerBound().orElseThrow()).isCloseTo(expected, within(1e-6));
      assertThat(evaluate(model, solution.policy()).applyAsDouble(state))
          .isCloseTo(expected, within(1e-6));
    }
  }

  /**
   * The optima are those of the model built into areenberg/MDPSolver, as far as it gives digits.
   */
  @ParameterizedTest
  @CsvSource({
    "2, 240.35, 5e-3",
    "3, 346.2997, 5e-5",
    "4, 447.313143, 1e-6",
    "5, 545.146956, 1e-6",
    "6, 640.857292, 1e-6",
    "7, 735.080003, 1e-6"
  })
  void matchesTheOptimaOfCbm(int size, double expected, double digits) {
    Model model = cbm(size);
    assertThat(EXACT.solve(model).policy().value(model.bestState()).orElseThrow())
        .isCloseTo(expected, within(digits));
  }

  @Test
  void theWorkOnCbmGrowsWithTheStatesAndNotWithTheActions() {
    // One more component makes 5 times the states, and 9 times the pairs of a state and an action.
    assertThat(SweepPlan.workToSolve(cbm(9)) / SweepPlan.workToSolve(cbm(8))).isBetween(5.0, 6.0);
  }

  @Property(tries = 300, seed = "11")
  void bothAgreeWithBruteForce(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model =
        RandomModels.scaled(RandomModels.format2(seed, 70), new double[] {1, 1e-6, 1e9}[seed % 3]);
    BruteForce oracle = BruteForce.of(model);
    double allowed = 1e-8 * model.pricing().dearestEpoch() * model.objective().totalWeight();
    for (Solver solver : BOTH) {
      Solution solution = solver.solve(model);
      assertBoundsHold(solution, oracle);
      assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
      assertThat(solution.errorBound().orElseThrow()).isLessThan(allowed);
      Policy policy = solution.policy();
      var cost = oracle.costOf(policy::recommend, policy.stationaryFrom());
      for (State state : oracle.states()) {
        assertThat(cost.applyAsDouble(state)).isCloseTo(oracle.optimalCost(state), within(allowed));
      }
    }
  }

  @Property(tries = 150, seed = "12")
  void boundsHoldWhenStoppedEarly(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model = RandomModels.format2(seed, 40);
    BruteForce oracle = BruteForce.of(model);
    int sweeps = 1 + new SplittableRandom(seed).nextInt(seed % 2 == 0 ? 4 : 100);
    SolveRequest request =
        SolveRequest.of(model).withStart(RandomModels.state(model, seed)).with("maxSweeps", sweeps);
    for (Solver solver : BOTH) {
      Solution solution = solver.solve(request);
      assertThat(solution.iterations()).isLessThanOrEqualTo(sweeps);
      assertBoundsHold(solution, oracle);
    }
  }

  @Property(tries = 200, seed = "13")
  void evaluatesAPolicyThatDependsOnTheEpoch(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model = RandomModels.format2(seed, 70);
    BruteForce oracle = BruteForce.of(model);
    Policy policy = new RandomPolicy(oracle, seed, seed % 5);
    var expected = oracle.costOf(policy::recommend, policy.stationaryFrom());
    var actual = evaluate(model, policy);
    for (State state : oracle.states()) {
      double cost = expected.applyAsDouble(state);
      assertThat(actual.applyAsDouble(state)).isCloseTo(cost, within(1e-7 * cost + 1e-11));
    }
  }

  @Test
  void anAverageCostIsFromTheStartState() {
    // An untried unit ends up sound or cracked for good, and a cracked one can be scrapped once.
    Model model =
        Model.builder("scrapped", "cracked", "sound", "untried")
            .averageCost()
            .independent()
            .type(
                "unit",
                type ->
                    type.option("scrapped", "none", 4)
                        .option("cracked", "none", 5)
                        .option("cracked", "scrap", 300, Map.of("scrapped", 1.0))
                        .option("sound", "none", 1)
                        .rule(List.of("untried"), Map.of("sound", 0.75, "cracked", 0.25))
                        .rule(List.of("sound"), Map.of("sound", 1.0))
                        .rule(List.of("cracked"), Map.of("cracked", 1.0))
                        .rule(List.of("scrapped"), Map.of("scrapped", 1.0)))
            .components("unit", 2)
            .build();
    for (Solver solver : BOTH) {
      Solution solution = solver.solve(model);
      assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
      assertThat(solution.lowerBound().orElseThrow())
          .isCloseTo(2 * (0.75 * 1 + 0.25 * 4), within(1e-8));
      assertThat(solution.policy().value(State.of(1, 2)).orElseThrow())
          .isCloseTo(4 + 1, within(1e-8));
      assertThat(solution.policy().recommend(State.of(1, 2))).isEqualTo(Action.of(1, 0));
    }
  }

  @Test
  void aGambleThatCanBePutOffLeavesAWideBoundAndSaysSo() {
    Model model =
        Model.builder("lost", "waiting", "won")
            .averageCost()
            .type(
                "unit",
                type ->
                    type.option("lost", "none", 4)
                        .option("waiting", "none", 3)
                        .option("waiting", "try", 1, Map.of("won", 0.5, "lost", 0.5))
                        .option("won", "none", 1)
                        .rule(List.of("lost"), Map.of("lost", 1.0))
                        .rule(List.of("waiting"), Map.of("waiting", 1.0))
                        .rule(List.of("won"), Map.of("won", 1.0)))
            .components("unit", 1)
            .build();
    State waiting = State.of(1);
    Solution solution = EXACT.solve(SolveRequest.of(model).withStart(waiting));
    assertBoundsHold(solution, BruteForce.of(model));
    assertThat(solution.stopReason()).isEqualTo(StopReason.STALLED);
    assertThat(solution.notes()).singleElement().asString().contains("error bound is wide");
    assertThat(evaluate(model, solution.policy()).applyAsDouble(waiting))
        .isCloseTo(2.5, within(1e-9));
  }

  @Test
  void aLongHorizonStopsOnceItsValuesSettle() {
    Model endless = Format2References.model("cbm-2-of-4");
    Solution solution = EXACT.solve(endless.toBuilder().horizon(50_000).build());
    assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(solution.iterations()).isLessThan(500);
    assertThat(solution.lowerBound().orElseThrow()).isCloseTo(115.3492049, within(1e-6));
  }

  @Test
  void aHorizonWhoseActionsWouldNotFitIsRefusedAtOnce() {
    Model model = cbm(9).toBuilder().horizon(50_000).build();
    assertThat(SweepPlan.workToSolve(model)).isInfinite();
    assertThatThrownBy(() -> EXACT.solve(model)).isInstanceOf(TooLargeException.class);
  }

  @Property(tries = 30, seed = "14")
  void aConstantCostOfTheStateShiftsEveryValue(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model = RandomModels.format2(seed, 40);
    State state = RandomModels.state(model, seed);
    Policy policy = new ExactSolver().solve(SolveRequest.of(model), any -> -7).policy();
    assertThat(policy.value(state).orElseThrow())
        .isCloseTo(
            BruteForce.of(model).optimalCost(state) - 7 * model.objective().totalWeight(),
            within(1e-6));
  }

  @Test
  void onlyAPolicyThatDependsOnTheEpochIsSavedAsFormat2(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("policy.json");
    PolicyFiles.write(EXACT.solve(cbm(2)), file);
    assertThat(Files.readAllLines(file).get(1)).contains("\"format\": 1");
    PolicyFiles.write(EXACT.solve(Format2References.model("horizon-line-4")), file);
    assertThat(Files.readAllLines(file).get(1)).contains("\"format\": 2");
  }

  /** The file is as format 2 was first saved: never write it again. */
  @Test
  void opensASavedPolicyThatDependsOnTheEpoch() throws Exception {
    Solution saved = PolicyFiles.read(Path.of(getClass().getResource("policy-2.json").toURI()));
    Policy policy = saved.policy();
    assertThat(policy.stationaryFrom()).isPositive();
    BruteForce oracle = BruteForce.of(saved.model());
    assertBoundsHold(saved, oracle);
    var cost = oracle.costOf(policy::recommend, policy.stationaryFrom());
    for (State state : oracle.states()) {
      assertThat(cost.applyAsDouble(state)).isCloseTo(oracle.optimalCost(state), within(1e-9));
    }
  }

  @Test
  void refusesDamagedEpochs() {
    SolveRequest request = SolveRequest.of(cbm(2).toBuilder().horizon(6).build());
    Parameters good = EXACT.solve(request).policy().parameters();
    double[] falling = good.get("epochs");
    falling[falling.length - 1] = 0;
    for (double[] epochs : List.of(falling, new double[0], new double[] {0}, new double[] {-1})) {
      assertThatThrownBy(() -> EXACT.restore(request, good.with("epochs", epochs)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("does not fit");
    }
  }

  @Test
  void aPolicyForAHorizonFitsNoLongerOne() {
    Solution solution = EXACT.solve(cbm(2).toBuilder().horizon(6).build());
    assertThatThrownBy(() -> PolicyFiles.policyFor(solution, cbm(2)))
        .hasMessageContainingAll("horizon of 6", "none");
    assertThatThrownBy(() -> PolicyFiles.policyFor(solution, cbm(2).toBuilder().horizon(7).build()))
        .hasMessageContaining("horizon of 7");
    Policy moved =
        PolicyFiles.policyFor(solution, cbm(2).toBuilder().horizon(6).visitCost(9).build());
    State worn = State.of(1, 1);
    assertThat(moved.recommend(worn, 0)).isEqualTo(Action.of(1, 1));
    assertThat(moved.recommend(worn, 5)).isEqualTo(Action.none(2));
  }

  static Model cbm(int size) {
    Model four = Format2References.model("cbm-4-of-4");
    double penalty = four.terms().systemFailure().orElseThrow().cost();
    return Model.builder(four.states())
        .terms(four.terms().withSystemFailure(SystemFailure.of(size, penalty)))
        .components(four.type(0), size)
        .build();
  }

  static ToDoubleFunction<State> evaluate(Model model, Policy policy) {
    return ExactEvaluation.of(model, policy, Workers.of(1), Monitor.none());
  }

  static void assertBoundsHold(Solution solution, BruteForce oracle) {
    Model model = solution.model();
    double rounding = 1e-13 * model.pricing().dearestEpoch() * model.objective().totalWeight();
    for (State state : oracle.states()) {
      assertThat(solution.policy().value(state).orElseThrow())
          .isCloseTo(
              oracle.optimalCost(state), within(solution.errorBound().orElseThrow() + rounding));
    }
    assertThat(solution.lowerBound().orElseThrow())
        .isLessThanOrEqualTo(oracle.optimalCost(solution.provenance().start()) + rounding);
  }

  record RandomPolicy(BruteForce oracle, int seed, int stationaryFrom) implements Policy {
    @Override
    public Action recommend(State state) {
      return recommend(state, 0);
    }

    @Override
    public Action recommend(State state, int epoch) {
      List<Action> actions = oracle.actions(state);
      long draw = (31L * seed + Math.min(epoch, stationaryFrom)) * 1_000_003 + state.hashCode();
      return actions.get(new SplittableRandom(draw).nextInt(actions.size()));
    }
  }
}
