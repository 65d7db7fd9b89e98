package dev.fmdp.solvers.evaluation.internal;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import java.util.concurrent.CancellationException;

/**
 * Lets a solver choose among policies by a short simulation of each, or exactly if that is less
 * work.
 */
public final class PolicySelection {
  private final PolicyEvaluation evaluator;
  private Policy best;
  private double bestMean;
  private double bound;
  private double leastCost = Double.POSITIVE_INFINITY;

  /**
   * Spends about {@code work} component-epochs on each policy; {@code fallback} stands until one is
   * tried.
   */
  public PolicySelection(SolveRequest request, double work, Policy fallback) {
    Model model = request.model();
    int runs = (int) Math.max(8, Math.min(2000, work / Workloads.oneRun(model)));
    // Another seed than the final evaluation's, or the winner's cost would be biased low.
    SolveRequest reseeded = request.withSeed(~request.seed());
    boolean fewStates =
        Workloads.everyState(model)
            <= Math.min(Workloads.CHEAP_LISTING, runs * Workloads.oneRun(model));
    evaluator =
        new PolicyEvaluation(reseeded, PolicyEvaluation.DEFAULT_PRECISION, fewStates ? 0 : runs);
    best = fallback;
  }

  /** Keeps the policy if the top of its interval is the lowest yet, which shuns rare disasters. */
  public void offer(Policy policy) {
    try {
      Cost cost = evaluator.evaluate(policy);
      if (cost.mean() + 2 * cost.halfWidth() >= bound * (1 - 1e-9)
          && cost.mean() + cost.halfWidth() < leastCost) {
        leastCost = cost.mean() + cost.halfWidth();
        bestMean = cost.mean();
        best = policy;
      }
    } catch (CancellationException e) {
      // The best so far stands, and the solver reports the cancellation.
    }
  }

  /** Takes a proven lower bound. A simulated cost clearly below it has failed, and never wins. */
  public void raiseBound(double proven) {
    bound = Math.max(bound, proven);
    if (2 * leastCost - bestMean < bound * (1 - 1e-9)) {
      leastCost = Double.POSITIVE_INFINITY;
    }
  }

  public double bestMean() {
    return bestMean;
  }

  public Policy best() {
    return best;
  }

  /** Returns the top of the best policy's interval, or infinity if none has been tried. */
  public double leastCost() {
    return leastCost;
  }
}
