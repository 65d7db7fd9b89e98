package dev.fmdp.solvers.exact;

import static dev.fmdp.solvers.exact.NewerTermsTest.assertBoundsHold;
import static dev.fmdp.solvers.exact.NewerTermsTest.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Feature;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.exact.internal.bellman.SweepPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The exact methods on networks, and with states that wear never leads to. */
class NetworksTest {
  private static final Solver EXACT = new ExactSolver();

  private static Model network(int seed) {
    return RandomModels.withTerms(RandomModels.network(seed, 70), seed, Feature.all());
  }

  @Property(tries = 200, seed = "21")
  void bothAgreeWithBruteForce(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model = RandomModels.scaled(network(seed), new double[] {1, 1e-6, 1e9}[seed % 3]);
    BruteForce oracle = BruteForce.of(model);
    double allowed = 1e-7 * model.pricing().dearestEpoch() * model.objective().totalWeight();
    SolveRequest request = SolveRequest.of(model).withStart(RandomModels.state(model, seed));
    for (Solver solver : List.of(EXACT, new FlatSolver())) {
      Solution solution = solver.solve(request);
      assertBoundsHold(solution, oracle);
      assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
      assertThat(solution.errorBound().orElseThrow()).isLessThan(allowed);
      Policy policy = solver.restore(request, solution.policy().parameters());
      var cost = oracle.costOf(policy::recommend, policy.stationaryFrom());
      for (State state : oracle.states()) {
        assertThat(cost.applyAsDouble(state)).isCloseTo(oracle.optimalCost(state), within(allowed));
      }
    }
  }

  @Property(tries = 100, seed = "22")
  void boundsHoldWhenStoppedEarly(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model = network(seed);
    SolveRequest request = SolveRequest.of(model).withStart(RandomModels.state(model, seed));
    assertBoundsHold(EXACT.solve(request.with("maxSweeps", 1 + seed % 4)), BruteForce.of(model));
  }

  @Property(tries = 100, seed = "23")
  void evaluatesAnyPolicy(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model = network(seed);
    model = model.toBuilder().terms(model.terms().withoutBudget()).build();
    BruteForce oracle = BruteForce.of(model);
    Policy policy = new NewerTermsTest.RandomPolicy(oracle, seed, seed % 4);
    var expected = oracle.costOf(policy::recommend, policy.stationaryFrom());
    var actual = evaluate(model, policy);
    for (State state : oracle.states()) {
      double cost = expected.applyAsDouble(state);
      assertThat(actual.applyAsDouble(state)).isCloseTo(cost, within(1e-7 * cost + 1e-11));
    }
  }

  @ParameterizedTest
  @EnumSource(Layout.class)
  void aLineOrRingWrittenAsANetworkHasTheSameOptimum(Layout layout) {
    Model pipes = Format2References.model("pipes-6");
    Model along = along(pipes, layout, 7);
    Policy expected = EXACT.solve(along).policy();
    Policy actual = EXACT.solve(asNetwork(along, pipes.type(0), 0)).policy();
    for (int seed = 0; seed < 50; seed++) {
      State state = RandomModels.state(along, seed);
      assertThat(actual.value(state).orElseThrow())
          .isCloseTo(expected.value(state).orElseThrow(), within(1e-7));
    }
  }

  @Test
  void theWorkDoesNotDependOnTheOrderInTheFile() {
    Model pipes = Format2References.model("pipes-6");
    Model line = along(pipes, Layout.LINE, 13);
    assertThat(SweepPlan.workToSolve(asNetwork(line, pipes.type(0), 5)))
        .isCloseTo(SweepPlan.workToSolve(asNetwork(line, pipes.type(0), 0)), within(1.0));
  }

  @Test
  void aLargeNetworkIsRefusedAtOnce() {
    Model pipes = Format2References.model("pipes-6");
    for (int size : new int[] {18, 40, 100}) {
      Model model = asNetwork(along(pipes, Layout.LINE, size), pipes.type(0), 0);
      assertThat(SweepPlan.workToSolve(model)).isInfinite();
      assertThatThrownBy(() -> EXACT.solve(model))
          .isInstanceOf(TooLargeException.class)
          .hasMessageContaining("fvi");
    }
  }

  @Test
  void statesThatArePassedThroughDoNotMultiplyTheWorkOnALine() {
    Model small = rebooting(10);
    // Two more components make 16 times the states, of which 4 times as many can occur.
    assertThat(SweepPlan.workToSolve(rebooting(18)) / SweepPlan.workToSolve(rebooting(16)))
        .isLessThan(6);
    assertThat(ExactEvaluation.stateCount(small)).isEqualTo(1 << 10);
    // One that is down costs 1 for ever, or 1.75 to reboot, and nothing else ever fails.
    State start = small.parseState("down,rebooting-down,down,rebooting-up,up,up,up,up,up,up");
    Solution solution = EXACT.solve(SolveRequest.of(small).withStart(start));
    double expected = 1.75 + 1 + 0.9 * 1.75;
    assertThat(solution.lowerBound().orElseThrow()).isCloseTo(expected, within(1e-8));
    assertThat(solution.policy().recommend(start).actingCount()).isEqualTo(1);
    assertThat(evaluate(small, solution.policy()).applyAsDouble(start))
        .isCloseTo(expected, within(1e-8));
  }

  @Test
  void aRingHasTheSameValuesWithAndWithoutTheStatesThatArePassedThrough() {
    Model line = rebooting(7);
    Degradation wear =
        Degradation.of(
            4,
            1,
            at -> {
              double down = at[1] == 0 ? 0.9 : at[1] < 3 ? 0 : 0.4 - 0.1 * at[0] - 0.02 * at[2];
              return new double[] {down, 0, 0, 1 - down};
            });
    Model ring =
        Model.builder(line.states())
            .terms(line.terms().withCapacity(3).withSetupCost(0.5))
            .layout(Layout.RING)
            .components(line.type(0).withDegradation(wear), line.size())
            .build();
    Policy skipping = EXACT.solve(ring).policy();
    // A cost of the whole state makes the solver list every state.
    Policy listing = new ExactSolver().solve(SolveRequest.of(ring), state -> 0).policy();
    assertThat(skipping.parameters().get("values")).hasSize(1 << ring.size());
    for (int seed = 0; seed < 20; seed++) {
      State state = RandomModels.state(ring, seed);
      assertThat(skipping.value(state).orElseThrow())
          .isCloseTo(listing.value(state).orElseThrow(), within(1e-7));
    }
  }

  @Test
  void aStateThatIsPassedThroughHasItsOwnActionInEachEpoch(@TempDir Path folder) {
    Path file = folder.resolve("policy.json");
    Model model = rebooting(2).toBuilder().network().horizon(4).build();
    PolicyFiles.write(EXACT.solve(model), file);
    Policy policy = PolicyFiles.read(file).policy();
    State state = model.parseState("down,rebooting-up");
    assertThat(policy.recommend(state, 2)).isEqualTo(Action.of(1, 0));
    assertThat(policy.recommend(state, 3)).isEqualTo(Action.none(2));
  }

  @Test
  void refusesAPolicyThatSkipsAStateThatCanOccur() {
    SolveRequest request = SolveRequest.of(rebooting(2).toBuilder().network().build());
    Parameters good = EXACT.solve(request).policy().parameters();
    double[] groups = good.get("groups");
    groups[0] = -1;
    for (Parameters bad : List.of(good.with("groups", groups), good.with("next", new double[1]))) {
      assertThatThrownBy(() -> EXACT.restore(request, bad))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("does not fit");
    }
  }

  /** Returns a line of computers with SysAdmin's options, which never fail once they are up. */
  private static Model rebooting(int size) {
    Model sysAdmin = Format2References.model("sysadmin-1");
    ComponentType type =
        ComponentType.builder("computer", sysAdmin.states())
            .options(sysAdmin.type(0).options())
            .rule(List.of("down"), Map.of("down", 1.0))
            .rule(List.of("*"), Map.of("up", 1.0))
            .build();
    return Model.builder(sysAdmin.states())
        .discount(0.9)
        .capacity(1)
        .components(type, size)
        .build();
  }

  /** Returns pipes in a line or ring. No rule counts good pipes, so an end may read as one. */
  private static Model along(Model pipes, Layout layout, int size) {
    Degradation counts = pipes.type(0).degradation();
    Degradation windows =
        Degradation.of(
            3,
            1,
            at -> counts.row(counts.withNeighbour(counts.withNeighbour(at[1], at[0]), at[2])));
    return Model.builder(pipes.states())
        .terms(pipes.terms())
        .layout(layout)
        .capacity(4)
        .components(pipes.type(0).withDegradation(windows), size)
        .build();
  }

  /** Returns the same system as a network, with its components shuffled unless the seed is 0. */
  private static Model asNetwork(Model along, ComponentType type, int seed) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, along.size()).boxed().toList());
    if (seed != 0) {
      Collections.shuffle(order, new Random(seed));
    }
    Model.Builder network = Model.builder(along.states()).terms(along.terms()).network();
    for (int k : order) {
      network.component(new Component("p" + k, type, 1, false));
      network.neighbours(
          "p" + k,
          IntStream.of(along.neighbourhood().neighbours(k)).mapToObj(i -> "p" + i).toList());
    }
    return network.build();
  }
}
