package dev.fmdp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fmdp.model.Action;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Workers;
import java.util.List;
import java.util.OptionalDouble;

/** Holds solutions of one request against brute force, and against each other. */
final class SolutionChecks {
  private final SolveRequest request;
  private final BruteForce oracle;

  SolutionChecks(SolveRequest request) {
    this.request = request;
    oracle = BruteForce.of(request.model());
  }

  void assertSound(Solution solution) {
    Policy policy = solution.policy();
    for (State state : oracle.states()) {
      Action action = policy.recommend(state);
      assertTrue(
          oracle.actions(state).contains(action),
          () -> "the action " + action + " is illegal or over capacity" + where(state));
      assertTrue(
          Double.isFinite(policy.value(state).orElse(0)),
          () -> "the value is not finite" + where(state));
    }
    solution.lowerBound().ifPresent(this::assertLowerBound);
    solution.errorBound().ifPresent(bound -> assertErrorBound(policy, bound));
  }

  private void assertLowerBound(double bound) {
    double optimum = oracle.optimalCost(request.start());
    assertTrue(
        bound <= optimum + oracleRounding(),
        () ->
            "the lower bound "
                + bound
                + " exceeds the optimum "
                + optimum
                + where(request.start()));
  }

  private void assertErrorBound(Policy policy, double bound) {
    double allowed = bound + oracleRounding();
    for (State state : oracle.states()) {
      double error = Math.abs(policy.value(state).orElse(Double.NaN) - oracle.optimalCost(state));
      assertTrue(
          error <= allowed,
          () -> "the value is off by " + error + ", over its error bound " + bound + where(state));
    }
  }

  private double oracleRounding() {
    double largest = oracle.states().stream().mapToDouble(oracle::optimalCost).max().orElseThrow();
    return 1e-14 * largest / (1 - request.model().discount());
  }

  /** The second policy is asked from several threads at once, as a simulation would. */
  void assertSame(Solution expected, Solution actual) {
    assertEquals(expected.model(), actual.model(), "the model");
    assertEquals(expected.provenance(), actual.provenance(), "the provenance");
    assertEquals(expected.stopReason(), actual.stopReason(), "the stop reason");
    assertEquals(expected.iterations(), actual.iterations(), "the iterations");
    assertEquals(expected.lowerBound(), actual.lowerBound(), "the lower bound");
    assertEquals(expected.errorBound(), actual.errorBound(), "the error bound");
    List<State> states = oracle.states();
    List<Action> actions = states.stream().map(expected.policy()::recommend).toList();
    List<OptionalDouble> values = states.stream().map(expected.policy()::value).toList();
    Workers.of(3)
        .forEach(
            states.size(),
            i -> {
              State state = states.get(i);
              Policy policy = actual.policy();
              assertEquals(
                  actions.get(i), policy.recommend(state), () -> "the action" + where(state));
              assertEquals(values.get(i), policy.value(state), () -> "the value" + where(state));
            });
  }

  private String where(State state) {
    return " in state " + state + " of\n" + ModelFiles.toJson(request.model());
  }
}
