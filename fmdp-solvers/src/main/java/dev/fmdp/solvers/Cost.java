package dev.fmdp.solvers;

/**
 * A policy's expected cost, under its model's objective. An {@link Evaluation} says more of it.
 *
 * @param mean the estimate
 * @param halfWidth half of its 95% interval, with an allowance for what the runs may have missed; 0
 *     if exact
 * @param runs how many simulated runs it rests on; 0 if exact
 */
public record Cost(double mean, double halfWidth, int runs) {
  /** Returns whether the cost was computed, and not simulated. */
  public boolean isExact() {
    return runs == 0;
  }
}
