package dev.fmdp.solvers.internal;

import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import java.util.concurrent.CancellationException;

/** Lets a solver choose among policies by a short simulation of each, on common random numbers. */
public final class Tryouts {
  private final Evaluator evaluator;
  private Policy best;
  private double leastCost = Double.POSITIVE_INFINITY;

  /**
   * Spends about {@code work} component-epochs on each policy; {@code fallback} stands until one is
   * tried.
   */
  public Tryouts(SolveRequest request, double work, Policy fallback) {
    double perRun = request.model().size() * 10 / (1 - request.model().discount());
    // Another seed than the final evaluation's, or the winner's cost would be biased low.
    evaluator =
        Evaluator.of(request)
            .withSeed(~request.seed())
            .withRuns((int) Math.max(4, Math.min(2000, work / perRun)));
    best = fallback;
  }

  /** Returns the policy's simulated cost, or infinity once cancelled, and keeps the cheapest. */
  public double offer(Policy policy) {
    try {
      double cost = evaluator.evaluate(policy).mean();
      if (cost < leastCost) {
        leastCost = cost;
        best = policy;
      }
      return cost;
    } catch (CancellationException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  public Policy best() {
    return best;
  }

  public double leastCost() {
    return leastCost;
  }
}
