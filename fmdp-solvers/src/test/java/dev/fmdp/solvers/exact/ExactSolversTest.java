package dev.fmdp.solvers.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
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
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactSolversTest {
  private static final Solver EXACT = new ExactSolver();
  private static final Solver FLAT = new FlatSolver();

  @Test
  void matchesEveryReferenceCost() throws Exception {
    Path table = Path.of(getClass().getResource("/reference/optimal-costs.csv").toURI());
    Map<String, Solution> solved = new HashMap<>();
    List<String> rows = Files.readAllLines(table);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",", -1);
      Solution solution =
          solved.computeIfAbsent(
              cells[0], name -> EXACT.solve(ModelFiles.read(table.resolveSibling(name + ".json"))));
      State state = solution.model().parseState(cells[1].replace(' ', ','));
      assertThat(solution.policy().value(state).orElseThrow())
          .as(row)
          .isCloseTo(Double.parseDouble(cells[2]), within(1e-6));
    }
    assertThat(solved).hasSize(11);
  }

  @Property(tries = 100, seed = "1")
  void bothAgreeWithBruteForce(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model =
        RandomModels.scaled(
            RandomModels.arbitrary(seed, 130), new double[] {1, 1e-6, 1e9}[seed % 3]);
    BruteForce oracle = BruteForce.of(model);
    assertOptimal(EXACT.solve(model), oracle, 1e-9);
    assertOptimal(FLAT.solve(model), oracle, 1e-9);
  }

  @Property(tries = 50, seed = "2")
  void anyDiscountTakesFewSweeps(@ForAll @IntRange(max = 1_000_000) int seed) {
    double discount = new double[] {0, 0.99, 0.99999}[seed % 3];
    Model model = RandomModels.arbitrary(seed, 100).toBuilder().discount(discount).build();
    Solution solution = EXACT.solve(model);
    assertOptimal(solution, BruteForce.of(model), 1e-7);
    assertThat(solution.iterations()).isLessThan(2000);
  }

  @Property(tries = 30, seed = "3")
  void boundsHoldWhenStoppedEarly(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model = RandomModels.arbitrary(seed, 100);
    BruteForce oracle = BruteForce.of(model);
    SolveRequest request =
        SolveRequest.of(model)
            .withStart(RandomModels.state(model, seed))
            .with("maxSweeps", 1 + seed % 5);
    for (Solver solver : List.of(EXACT, FLAT)) {
      Solution solution = solver.solve(request);
      assertThat(solution.iterations()).isLessThanOrEqualTo(1 + seed % 5);
      assertBoundsHold(solution, oracle);
    }
  }

  @Property(tries = 15, seed = "6")
  void agreesWithFlatOnModelsOfManyBlocks(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model =
        LongStream.iterate(seed, next -> next + 1)
            .mapToObj(next -> RandomModels.arbitrary(next, 260))
            .filter(each -> each.size() >= 7 && each.capacity() > 1)
            .findFirst()
            .orElseThrow();
    Policy exact = EXACT.solve(model).policy();
    Policy flat = FLAT.solve(model).policy();
    var cost = ExactEvaluation.of(model, exact, Workers.allCores(), Monitor.none());
    for (int draw = 0; draw < 50; draw++) {
      State state = RandomModels.state(model, draw);
      double expected = flat.value(state).orElseThrow();
      assertThat(exact.value(state).orElseThrow()).isCloseTo(expected, within(1e-6));
      assertThat(cost.applyAsDouble(state)).isCloseTo(expected, within(1e-6));
    }
  }

  @Test
  void rareWearAtADiscountNearOneTakesFewSweeps() {
    Model model =
        Model.builder("failed", "worn", "good")
            .discount(0.99999)
            .setupCost(20)
            .type(
                "slab",
                type ->
                    type.option("failed", "none", 0.01)
                        .option("failed", "replace", 30, Map.of("good", 1.0))
                        .option("worn", "repair", 5, Map.of("good", 1.0))
                        .radius(1)
                        .rule(List.of("good", "good", "good"), Map.of("good", 0.9999, "worn", 1e-4))
                        .rule(List.of("*", "good", "*"), Map.of("good", 0.9997, "worn", 3e-4))
                        .rule(List.of("*", "worn", "*"), Map.of("worn", 0.9998, "failed", 2e-4))
                        .rule(List.of("*", "failed", "*"), Map.of("failed", 1.0)))
            .components("slab", 4)
            .build();
    Solution solution = EXACT.solve(model);
    assertOptimal(solution, BruteForce.of(model), 1e-7);
    assertThat(solution.iterations()).isLessThan(1000);
  }

  @Test
  void opensAPolicySavedByTheFirstRelease() throws Exception {
    Solution saved = PolicyFiles.read(Path.of(getClass().getResource("policy-1.json").toURI()));
    assertOptimal(saved, BruteForce.of(saved.model()), 1e-9);
  }

  @Test
  void mergesStatesOfAnyTypeThatDifferByAConstant() {
    Map<String, Double> limp = Map.of("b", 0.5, "c", 0.5);
    Model model =
        Model.builder("a", "b", "c", "d")
            .discount(0.9)
            .setupCost(1)
            .capacity(2)
            .type(
                "unit",
                type ->
                    type.option("a", "none", 7.3, limp)
                        .option("a", "fix", 8.4, Map.of("d", 1.0))
                        .option("b", "none", 0.1, limp)
                        .option("b", "fix", 1.2, Map.of("d", 1.0))
                        .option("c", "none", 2, limp)
                        .option("c", "fix", 2, Map.of("d", 1.0))
                        .radius(1)
                        .rule(List.of("d", "d", "*"), Map.of("d", 0.8, "c", 0.1, "a", 0.1))
                        .rule(List.of("*", "*", "*"), Map.of("a", 0.4, "b", 0.3, "c", 0.3)))
            .components("unit", 4)
            .build();
    Solution solution = EXACT.solve(model);
    assertThat(solution.policy().parameters().get("values")).hasSize(3 * 3 * 3 * 3);
    assertOptimal(solution, BruteForce.of(model), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.9, 0.99999})
  void aPeriodicChainWithManyClassesMatchesItsClosedForm(double discount) {
    Model model =
        Model.builder("a", "b", "c")
            .discount(discount)
            .type(
                "clock",
                type ->
                    type.option("a", "none", 5)
                        .rule(List.of("c"), Map.of("b", 1.0))
                        .rule(List.of("b"), Map.of("a", 1.0))
                        .rule(List.of("a"), Map.of("c", 1.0)))
            .components("clock", 7)
            .build();
    Solution solution = EXACT.solve(model);
    double cycle = (1 - discount) * (1 + discount + discount * discount);
    double expected = 5 * (1 + 2 * discount + 4 * discount * discount) / cycle;
    assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(solution.iterations()).isLessThan(50);
    assertThat(solution.errorBound().orElseThrow()).isLessThan(1e-9 * expected);
    assertThat(solution.policy().value(State.of(0, 1, 1, 2, 2, 2, 2)).orElseThrow())
        .isCloseTo(expected, within(solution.errorBound().orElseThrow()));
  }

  @Test
  void threadsChangeNoBit() {
    SolveRequest request = SolveRequest.of(Scenario.LINGERING_RING.model(9));
    Parameters one = EXACT.solve(request.withWorkers(Workers.of(1))).policy().parameters();
    Parameters three = EXACT.solve(request.withWorkers(Workers.of(3))).policy().parameters();
    assertThat(Arrays.equals(three.get("values"), one.get("values"))).isTrue();
    assertThat(Arrays.equals(three.get("choices"), one.get("choices"))).isTrue();
  }

  @Test
  void aWarmStartSavesSweepsAndOneThatDoesNotFitIsIgnored() {
    Model model = Scenario.CASCADE.model(5);
    Solution cold = EXACT.solve(model);
    SolveRequest request = SolveRequest.of(model);
    Policy similar = EXACT.solve(model.toBuilder().setupCost(3.01).build()).policy();
    Solution warm = EXACT.solve(request.withWarmStart(similar));
    assertThat(warm.iterations()).isLessThan(cold.iterations());
    assertOptimal(warm, BruteForce.of(model), 1e-9);
    Policy misfit = EXACT.solve(Scenario.CASCADE.model(4)).policy();
    assertThat(EXACT.solve(request.withWarmStart(misfit)).iterations())
        .isEqualTo(cold.iterations());
  }

  @Property(tries = 20, seed = "4")
  void cancellingAtAnyMomentLeavesALegalPolicyAndTrueBounds(
      @ForAll @IntRange(max = 400) int checks) {
    Model model = Scenario.LINGERING_RING.model(4);
    AtomicInteger left = new AtomicInteger(checks);
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return left.getAndDecrement() <= 0;
          }
        };
    Solution solution = EXACT.solve(SolveRequest.of(model).withMonitor(monitor));
    assertThat(solution.stopReason()).isEqualTo(StopReason.CANCELLED);
    BruteForce oracle = BruteForce.of(model);
    Policy restored = EXACT.restore(SolveRequest.of(model), solution.policy().parameters());
    for (State state : oracle.states()) {
      assertThat(solution.policy().recommend(state))
          .isIn(oracle.actions(state))
          .isEqualTo(restored.recommend(state));
    }
    if (solution.errorBound().isPresent()) {
      assertBoundsHold(solution, oracle);
    }
  }

  @Test
  void aCostOfTheWholeStateSatisfiesTheBellmanEquation() {
    Model model = Scenario.SMALL_RING.model(4);
    ToDoubleFunction<State> bonus = state -> -3.0 * state.get(0) * (2 - state.get(2));
    Policy policy = new ExactSolver().solve(SolveRequest.of(model), bonus).policy();
    BruteForce oracle = BruteForce.of(model);
    var q = oracle.lookahead(state -> policy.value(state).orElseThrow());
    for (State state : oracle.states()) {
      double best =
          oracle.actions(state).stream()
              .mapToDouble(a -> q.applyAsDouble(state, a))
              .min()
              .orElseThrow();
      assertThat(policy.value(state).orElseThrow())
          .isCloseTo(best + bonus.applyAsDouble(state), within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {22, 40, 100_000})
  void refusesASystemThatIsTooLarge(int size) {
    Model model = Scenario.LINGERING_RING.model(size);
    assertThat(SweepPlan.workToSolve(model)).isInfinite();
    assertThat(SweepPlan.workToEvaluate(model)).isInfinite();
    for (Solver solver : List.of(EXACT, FLAT)) {
      assertThatThrownBy(() -> solver.solve(model))
          .isInstanceOf(TooLargeException.class)
          .hasMessageContainingAll("GiB", "'auto'");
    }
  }

  @Test
  void refusesDamagedParameters() {
    SolveRequest request = SolveRequest.of(Scenario.SMALL_RING.model(2));
    Parameters good = EXACT.solve(request).policy().parameters();
    for (Parameters bad :
        List.of(
            good.with("choices", 0, 0, 0, 99),
            good.with("groups", 0, 1, 2, 0, 1, 2),
            good.with("values", 1, 2))) {
      assertThatThrownBy(() -> EXACT.restore(request, bad))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("does not fit");
    }
  }

  @Property(tries = 50, seed = "5")
  void evaluatesAnArbitraryPolicyAsBruteForceDoes(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model base = RandomModels.arbitrary(seed, 130);
    Model model = seed % 4 == 0 ? base.toBuilder().discount(0.99999).build() : base;
    BruteForce oracle = BruteForce.of(model);
    SplittableRandom random = new SplittableRandom(seed);
    Map<State, Action> table = new HashMap<>();
    for (State state : oracle.states()) {
      List<Action> actions = oracle.actions(state);
      table.put(state, actions.get(random.nextInt(actions.size())));
    }
    var expected = oracle.costOf(table::get);
    var actual = ExactEvaluation.of(model, table::get, Workers.allCores(), Monitor.none());
    double largest = oracle.states().stream().mapToDouble(expected).max().orElseThrow();
    for (State state : oracle.states()) {
      assertThat(actual.applyAsDouble(state))
          .isCloseTo(expected.applyAsDouble(state), within(1e-8 * largest));
    }
  }

  @Test
  void evaluationRefusesAnIllegalAction() {
    Model model = Scenario.SMALL_RING.model(2);
    assertThatThrownBy(
            () ->
                ExactEvaluation.of(model, state -> Action.of(1, 1), Workers.of(1), Monitor.none()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("no option");
  }

  private static void assertOptimal(Solution solution, BruteForce oracle, double share) {
    assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertBoundsHold(solution, oracle);
    double allowed = share * largest(oracle);
    assertThat(solution.errorBound().orElseThrow()).isLessThanOrEqualTo(allowed);
    var cost = oracle.costOf(solution.policy()::recommend);
    for (State state : oracle.states()) {
      assertThat(cost.applyAsDouble(state)).isCloseTo(oracle.optimalCost(state), within(allowed));
    }
  }

  private static void assertBoundsHold(Solution solution, BruteForce oracle) {
    // The oracle's own rounding grows with the horizon.
    double slack = 2e-15 * largest(oracle) / (1 - solution.model().discount());
    for (State state : oracle.states()) {
      assertThat(solution.policy().value(state).orElseThrow())
          .isCloseTo(
              oracle.optimalCost(state), within(solution.errorBound().orElseThrow() + slack));
    }
    assertThat(solution.lowerBound().orElseThrow())
        .isLessThanOrEqualTo(oracle.optimalCost(solution.provenance().start()) + slack);
  }

  private static double largest(BruteForce oracle) {
    return oracle.states().stream().mapToDouble(oracle::optimalCost).max().orElseThrow();
  }
}
