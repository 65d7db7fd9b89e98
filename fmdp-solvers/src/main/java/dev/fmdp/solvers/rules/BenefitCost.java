package dev.fmdp.solvers.rules;

import dev.fmdp.model.Feature;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.rules.internal.Baselines;
import dev.fmdp.solvers.rules.internal.BenefitCostPolicy;
import dev.fmdp.solvers.rules.internal.ThresholdPolicy;
import java.util.Optional;
import java.util.Set;

/**
 * The rule {@code benefit-cost}: take work in order of added benefit for the added spend, until the
 * budget is used (incremental benefit-cost analysis). Simulation chooses the analysis period and
 * the cut-off. It runs on any model, but a plan is compared with it only under a budget.
 */
public final class BenefitCost implements Solver {
  /** Creates the solver. */
  public BenefitCost() {}

  @Override
  public String id() {
    return "benefit-cost";
  }

  @Override
  public String description() {
    return "a rule: the greatest benefit for the money, by incremental benefit-cost analysis";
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
    return BenefitCostPolicy.tune(request).solution(this);
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    return BenefitCostPolicy.restore(request.model(), parameters);
  }
}
