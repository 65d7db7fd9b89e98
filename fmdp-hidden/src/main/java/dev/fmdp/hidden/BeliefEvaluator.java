package dev.fmdp.hidden;

import dev.fmdp.hidden.internal.costing.BeliefCosting;
import dev.fmdp.solvers.Evaluation;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.evaluation.internal.PolicyEvaluation;
import dev.fmdp.solvers.internal.statistics.CostEstimate;
import dev.fmdp.solvers.internal.work.Deadline;

/**
 * Finds the true expected cost of a policy for beliefs: exactly where that is cheap, and otherwise
 * by simulation. Immutable.
 */
public final class BeliefEvaluator {
  private final HiddenModel model;
  private final SolveRequest request;
  private final double precision;
  private final int runs;

  private BeliefEvaluator(HiddenModel model, SolveRequest request, double precision, int runs) {
    this.model = model;
    this.request = request;
    this.precision = precision;
    this.runs = runs;
  }

  /** Returns an evaluator from the model's beliefs, with a request's seed, workers and monitor. */
  public static BeliefEvaluator of(HiddenModel model, SolveRequest request) {
    return new BeliefEvaluator(model, request, PolicyEvaluation.DEFAULT_PRECISION, 0);
  }

  /** Sets the half-width to aim for, as {@link Evaluator#withPrecision} does. */
  public BeliefEvaluator withPrecision(double precision) {
    return new BeliefEvaluator(model, request, PolicyEvaluation.checkedPrecision(precision), runs);
  }

  /** Simulates exactly this many runs, even where an exact answer is cheap. */
  public BeliefEvaluator withRuns(int runs) {
    return new BeliefEvaluator(model, request, precision, PolicyEvaluation.checkedRuns(runs));
  }

  /**
   * Returns a policy's cost. Run i has the same luck for every policy, so results can be paired.
   */
  public Evaluation assess(BeliefPolicy policy) {
    return assess(policy, Deadline.none());
  }

  Evaluation assess(BeliefPolicy policy, Deadline deadline) {
    BeliefCosting costing = new BeliefCosting(model, policy, request);
    CostEstimate cost = runs > 0 ? costing.simulate(runs) : costing.estimate(precision, deadline);
    return cost.cost().isExact()
        ? Evaluation.exact(cost.cost().mean())
        : Evaluation.simulated(
            cost.runs().batchMeans(cost.runs().count()), cost.allowance(), cost.doubts());
  }
}
