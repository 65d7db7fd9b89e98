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
import java.util.stream.IntStream;

/** Holds solutions of one request against brute force, and against each other. */
final class SolutionChecks {
  /** A policy that changes for longer than this is not asked about every epoch. */
  private static final int LAST_EPOCH_CHECKED = 30;

  /** The oracle's error in an average cost, as a share of the dearest epoch. */
  private static final double AVERAGE_ROUNDING = 1e-12;

  /** Its error in any other cost, as a share of the largest, for each epoch that counts. */
  private static final double ROUNDING_PER_EPOCH = 1e-14;

  private final SolveRequest request;
  private final BruteForce oracle;

  SolutionChecks(SolveRequest request) {
    this.request = request;
    oracle = BruteForce.of(request.model());
  }

  void assertSound(Solution solution) {
    Policy policy = solution.policy();
    assertLegal(policy);
    for (State state : oracle.states()) {
      assertStationary(policy, state);
      assertTrue(
          Double.isFinite(policy.value(state).orElse(0)),
          () -> "the value is not finite" + where(state));
    }
    solution.lowerBound().ifPresent(this::assertLowerBound);
    solution.errorBound().ifPresent(bound -> assertErrorBound(policy, bound));
  }

  /** In every state and epoch, the action exists and fits the capacity and the budget. */
  void assertLegal(Policy policy) {
    oracle.states().forEach(state -> assertLegal(actions(policy, state), state));
  }

  private void assertLegal(List<Action> byEpoch, State state) {
    List<Action> legal = List.of();
    for (int epoch = 0; epoch < byEpoch.size(); epoch++) {
      if (epoch <= request.model().budget().constantFrom()) {
        legal = oracle.actions(state, epoch);
      }
      String action = "the action " + byEpoch.get(epoch) + " of epoch " + epoch;
      assertTrue(
          legal.contains(byEpoch.get(epoch)),
          () -> action + " is illegal or over capacity or budget" + where(state));
    }
  }

  /** Returns a policy's action in each epoch that is played, until it and the budget are fixed. */
  private List<Action> actions(Policy policy, State state) {
    int fixedFrom = Math.max(policy.stationaryFrom(), request.model().budget().constantFrom());
    return IntStream.rangeClosed(0, Math.min(fixedFrom, LAST_EPOCH_CHECKED))
        .filter(request.model().objective()::plays)
        .mapToObj(epoch -> policy.recommend(state, epoch))
        .toList();
  }

  private void assertStationary(Policy policy, State state) {
    assertEquals(
        policy.recommend(state, 0),
        policy.recommend(state),
        () -> "the action of epoch 0" + where(state));
    int from = policy.stationaryFrom();
    if (request.model().objective().plays(from + 1)) {
      assertEquals(
          policy.recommend(state, from),
          policy.recommend(state, from + 1),
          () ->
              "the action after epoch "
                  + from
                  + ", from which it should not change"
                  + where(state));
    }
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
    if (request.model().objective().isAverage()) {
      return AVERAGE_ROUNDING * request.model().pricing().dearestEpoch();
    }
    double largest = oracle.states().stream().mapToDouble(oracle::optimalCost).max().orElseThrow();
    return ROUNDING_PER_EPOCH * largest * request.model().objective().totalWeight();
  }

  /** The second policy is asked from several threads at once, as a simulation would. */
  void assertSame(Solution expected, Solution actual) {
    assertEquals(expected.model(), actual.model(), "the model");
    assertEquals(expected.provenance(), actual.provenance(), "the provenance");
    assertEquals(expected.stopReason(), actual.stopReason(), "the stop reason");
    assertEquals(expected.iterations(), actual.iterations(), "the iterations");
    assertEquals(expected.lowerBound(), actual.lowerBound(), "the lower bound");
    assertEquals(expected.errorBound(), actual.errorBound(), "the error bound");
    assertEquals(expected.budgetPrices(), actual.budgetPrices(), "the budget's prices");
    List<State> states = oracle.states();
    List<List<Action>> actions =
        states.stream().map(state -> actions(expected.policy(), state)).toList();
    List<OptionalDouble> values = states.stream().map(expected.policy()::value).toList();
    Workers.of(3)
        .forEach(
            states.size(),
            i -> {
              State state = states.get(i);
              Policy policy = actual.policy();
              assertEquals(
                  actions.get(i), actions(policy, state), () -> "the actions" + where(state));
              assertEquals(values.get(i), policy.value(state), () -> "the value" + where(state));
            });
  }

  private String where(State state) {
    return " in state " + state + " of\n" + ModelFiles.toJson(request.model());
  }
}
