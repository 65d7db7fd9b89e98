package dev.fmdp.solvers.rules;

import dev.fmdp.model.Feature;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.rules.internal.Baselines;
import dev.fmdp.solvers.rules.internal.ThresholdPolicy;
import dev.fmdp.solvers.rules.internal.WorstFirstPolicy;
import java.util.Optional;
import java.util.Set;

/**
 * The rule {@code worst-first}: treat the worst components first, pass over what does not fit the
 * budget, and go on. Simulation chooses which states to treat, and with what. It runs on any model,
 * but a plan is compared with it only under a budget.
 */
public final class WorstFirst implements Solver {
  /** Creates the solver. */
  public WorstFirst() {}

  @Override
  public String id() {
    return "worst-first";
  }

  @Override
  public String description() {
    return "a rule: the worst first within the budget, with the best action for each state";
  }

  @Override
  public Set<Feature> supports() {
    return ThresholdPolicy.SUPPORTED;
  }

  @Override
  public Optional<SolverEstimate> estimate(SolveRequest request) {
    return Baselines.underBudget(request.model());
  }

  @Override
  public Solution solve(SolveRequest request) {
    requireSupport(request.model());
    request.settings().resolve(this);
    return WorstFirstPolicy.tune(request).solution(this);
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    return WorstFirstPolicy.restore(request.model(), parameters);
  }
}
