package dev.fmdp.solvers.rules;

import dev.fmdp.model.Feature;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.rules.internal.ThresholdPolicy;
import java.util.Optional;
import java.util.Set;

/**
 * The rule {@code run-to-failure}: maintain only components in the worst state, in order, as far as
 * the capacity and the budget allow. It costs nothing to compute; use it as a baseline.
 */
public final class RunToFailure implements Solver {
  /** Creates the solver. */
  public RunToFailure() {}

  @Override
  public String id() {
    return "run-to-failure";
  }

  @Override
  public String description() {
    return "a rule: maintain only what is in the worst state";
  }

  @Override
  public Set<Feature> supports() {
    return ThresholdPolicy.SUPPORTED;
  }

  @Override
  public Optional<SolverEstimate> estimate(SolveRequest request) {
    return Optional.of(new SolverEstimate(Guarantee.FIXED_RULE, 0));
  }

  @Override
  public Solution solve(SolveRequest request) {
    return Solution.of(
        this,
        request,
        new ThresholdPolicy(request.model(), 1),
        request.monitor().cancelled() ? StopReason.CANCELLED : StopReason.COMPLETED);
  }
}
