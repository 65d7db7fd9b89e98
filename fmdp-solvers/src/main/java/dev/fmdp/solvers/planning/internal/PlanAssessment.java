package dev.fmdp.solvers.planning.internal;

import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.auto.AutoSolver;
import dev.fmdp.solvers.evaluation.internal.PolicyEvaluation;
import dev.fmdp.solvers.internal.TransferredPolicy;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How good a solution is from a request's start.
 *
 * @param cost its policy's cost
 * @param rules each rule's cost, by its solver's id
 * @param lowerBound a proven bound below the cost of every policy
 */
public record PlanAssessment(Cost cost, Map<String, Cost> rules, double lowerBound) {
  /** The rules are only a yardstick, so they need less precision than the plan. */
  private static final double RULE_PRECISION = 0.005;

  /** A cost that is proven to this share of itself counts as exact. */
  private static final double EXACT = 1e-7;

  /** Within this gap, a solver's own bound is not worth improving. */
  private static final double CLOSE = 0.001;

  /** Costs a solution and the rules in the request's model, and finds a bound. */
  public static PlanAssessment of(Solution solution, SolveRequest request) {
    SolveRequest plain = request.withSettings(Settings.defaults());
    Cost cost =
        provenCost(solution, plain)
            .orElseGet(
                () ->
                    new PolicyEvaluation(plain, PolicyEvaluation.DEFAULT_PRECISION, 0)
                        .evaluate(TransferredPolicy.of(solution, plain.model())));
    return new PlanAssessment(cost, ruleCosts(plain), lowerBound(solution, cost, plain));
  }

  /**
   * A policy that is greedy for values within e of the optimum costs within 2e / (1 - discount) of
   * them.
   */
  private static Optional<Cost> provenCost(Solution solution, SolveRequest request) {
    if (!solution.model().equals(request.model())) {
      return Optional.empty();
    }
    double value = solution.policy().value(request.start()).orElse(Double.NaN);
    double error = 2 * solution.errorBound().orElse(Double.NaN) / (1 - solution.model().discount());
    return error <= EXACT * value ? Optional.of(new Cost(value, 0, 0)) : Optional.empty();
  }

  private static Map<String, Cost> ruleCosts(SolveRequest request) {
    PolicyEvaluation evaluation = new PolicyEvaluation(request, RULE_PRECISION, 0);
    Map<String, Cost> rules = new LinkedHashMap<>();
    // The best threshold is often run-to-failure itself, which then needs no second simulation.
    Map<Policy, Cost> costed = new HashMap<>();
    for (Solver solver : Solvers.all()) {
      if (guarantee(solver, request).filter(Guarantee::isRule).isPresent()) {
        rules.put(
            solver.id(),
            costed.computeIfAbsent(solver.solve(request).policy(), evaluation::evaluate));
      }
    }
    return Collections.unmodifiableMap(rules);
  }

  private static double lowerBound(Solution solution, Cost cost, SolveRequest request) {
    boolean applies =
        solution.model().equals(request.model())
            && solution.provenance().start().equals(request.start());
    OptionalDouble own = applies ? solution.lowerBound() : OptionalDouble.empty();
    boolean settled =
        own.isPresent()
            && (cost.mean() <= (1 + CLOSE) * own.getAsDouble() || madeToBound(solution, request));
    return settled ? own.getAsDouble() : Math.max(own.orElse(0), AutoSolver.lowerBound(request));
  }

  /**
   * Such a solver has done what it was asked, and a time limit given to it should hold for the
   * plan.
   */
  private static boolean madeToBound(Solution solution, SolveRequest request) {
    return Solvers.all().stream()
        .filter(solver -> solver.id().equals(solution.provenance().solver()))
        .anyMatch(solver -> guarantee(solver, request).equals(Optional.of(Guarantee.BOUNDED)));
  }

  private static Optional<Guarantee> guarantee(Solver solver, SolveRequest request) {
    return solver.supports().containsAll(request.model().features())
        ? solver.estimate(request).map(SolverEstimate::guarantee)
        : Optional.empty();
  }
}
