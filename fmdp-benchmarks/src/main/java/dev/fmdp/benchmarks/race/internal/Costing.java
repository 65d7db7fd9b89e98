package dev.fmdp.benchmarks.race.internal;

import dev.fmdp.benchmarks.internal.AnySolver;
import dev.fmdp.benchmarks.race.internal.Standing.TrueCost;
import dev.fmdp.hidden.BeliefSolution;
import dev.fmdp.hidden.internal.costing.BeliefCosting;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.evaluation.internal.PolicyEvaluation;
import dev.fmdp.solvers.evaluation.internal.Workloads;
import dev.fmdp.solvers.internal.statistics.CostEstimate;
import dev.fmdp.solvers.internal.work.Deadline;
import java.util.Arrays;
import java.util.List;

/**
 * Costs the policies of a race. The number of runs depends on the model alone, so that policies
 * costed in different processes can be paired afterwards, by the method of batch means.
 */
final class Costing {
  /** Enough batches for Student's quantile to be near the normal one. */
  static final int BATCHES = 20;

  /** Component-epochs for each policy: some seconds, and an interval of under 1% on most models. */
  private static final double WORK = 2e6;

  private static final int MOST_RUNS = 20_000;

  private Costing() {}

  static TrueCost of(AnySolver.Solved solved, SolveRequest request, Heat heat) {
    CostEstimate estimate =
        solved
            .seen()
            .map(seen -> estimate(seen.policy(), request, heat))
            .orElseGet(() -> estimate(solved.hidden().orElseThrow(), request, heat));
    return new TrueCost(
        estimate.cost().mean(),
        estimate.cost().halfWidth(),
        estimate.cost().runs(),
        estimate.allowance(),
        String.join(" ", estimate.doubts()),
        estimate.runs().count() < BATCHES
            ? List.of()
            : Arrays.stream(estimate.runs().batchMeans(BATCHES)).boxed().toList());
  }

  /** Returns 0, which asks for an exact cost, where the states can be listed. */
  private static int usualRuns(Model model, Policy policy) {
    if (Workloads.everyState(model) * (1.0 + policy.stationaryFrom()) <= Workloads.CHEAP_LISTING) {
      return 0;
    }
    double runs = Math.min(MOST_RUNS, WORK / Workloads.oneRun(model));
    return BATCHES * Math.max(1, (int) (runs / BATCHES));
  }

  private static CostEstimate estimate(Policy policy, SolveRequest request, Heat heat) {
    return new PolicyEvaluation(
            request,
            PolicyEvaluation.DEFAULT_PRECISION,
            heat.runs() > 0 ? heat.runs() : usualRuns(request.model(), policy))
        .estimate(policy, Deadline.of(heat.costingSeconds(), 0));
  }

  private static CostEstimate estimate(BeliefSolution solution, SolveRequest request, Heat heat) {
    BeliefCosting costing = new BeliefCosting(solution.model(), solution.policy(), request);
    return heat.runs() > 0
        ? costing.simulate(heat.runs())
        : costing.estimate(
            PolicyEvaluation.DEFAULT_PRECISION, Deadline.of(heat.costingSeconds(), 0));
  }
}
