package dev.fmdp.solvers;

import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import dev.fmdp.solvers.auto.AutoSolver;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What to maintain now, what the policy will cost beside the simple rules, and how near the best
 * that is.
 */
public final class Plan {
  private static final List<String> RULES = List.of("run-to-failure", "threshold");

  private static final double RULE_PRECISION = 0.005;
  private static final double EXACT = 1e-7;

  /** Within this gap, a solver's own bound is not worth improving. */
  private static final double CLOSE = 0.001;

  private final Solution solution;
  private final State state;
  private final Action action;
  private final Cost cost;
  private final Map<String, Cost> rules = new LinkedHashMap<>();
  private final double lowerBound;

  private Plan(Solution solution, SolveRequest request, Action action) {
    request.model().check(request.start(), action);
    this.solution = solution;
    this.state = request.start();
    this.action = action;
    SolveRequest plain = request.withSettings(Settings.defaults());
    Evaluator evaluator = Evaluator.of(plain);
    boolean own = solution.model().equals(request.model());
    cost =
        (own ? provenCost() : Optional.<Cost>empty())
            .orElseGet(() -> evaluator.evaluate(PolicyFiles.policyFor(solution, request.model())));
    // The best threshold is often run-to-failure itself, which then needs no second simulation.
    Map<Policy, Cost> costed = new HashMap<>();
    for (String rule : RULES) {
      Policy policy = Solvers.byId(rule).solve(plain).policy();
      rules.put(
          rule, costed.computeIfAbsent(policy, evaluator.withPrecision(RULE_PRECISION)::evaluate));
    }
    OptionalDouble given =
        own && solution.provenance().start().equals(state)
            ? solution.lowerBound()
            : OptionalDouble.empty();
    // dual has done what it was asked, and a time limit given to it should hold for the plan.
    boolean settled =
        given.isPresent()
            && (solution.provenance().solver().equals("dual")
                || cost.mean() <= (1 + CLOSE) * given.getAsDouble());
    lowerBound =
        settled ? given.getAsDouble() : Math.max(given.orElse(0), AutoSolver.lowerBound(plain));
  }

  /**
   * A policy that is greedy for values within e of the optimum costs within 2e / (1 - discount) of
   * them.
   */
  private Optional<Cost> provenCost() {
    double value = solution.policy().value(state).orElse(Double.NaN);
    double error = 2 * solution.errorBound().orElse(Double.NaN) / (1 - solution.model().discount());
    return error <= EXACT * value ? Optional.of(new Cost(value, 0, 0)) : Optional.empty();
  }

  /**
   * Solves the request, and plans from its start. A cancelled request throws {@link
   * java.util.concurrent.CancellationException}.
   */
  public static Plan make(Solver solver, SolveRequest request) {
    solver.requireSupport(request.model());
    Solution solution = solver.solve(request);
    return assess(solution, request, solution.policy().recommend(request.start()));
  }

  /**
   * Plans with a policy that is already made. The cost is the policy's, in the request's model and
   * from its start; {@code action} is what to do now, which a learner may choose in order to
   * explore.
   */
  public static Plan assess(Solution solution, SolveRequest request, Action action) {
    return new Plan(solution, request, action);
  }

  /** Returns the policy and how it was made. */
  public Solution solution() {
    return solution;
  }

  /** Returns the state planned from. */
  public State state() {
    return state;
  }

  /** Returns what to do now. */
  public Action action() {
    return action;
  }

  /** Returns the policy's expected discounted cost. */
  public Cost cost() {
    return cost;
  }

  /** Returns the cost of each simple rule, by its solver's id. */
  public Map<String, Cost> rules() {
    return Collections.unmodifiableMap(rules);
  }

  /** Returns a proven bound below the cost of every policy. */
  public double lowerBound() {
    return lowerBound;
  }

  /**
   * Returns (cost - bound) / bound, where the bound is above 0. Simulation noise can make it
   * slightly negative.
   */
  public OptionalDouble gap() {
    return lowerBound > 0
        ? OptionalDouble.of((cost.mean() - lowerBound) / lowerBound)
        : OptionalDouble.empty();
  }
}
