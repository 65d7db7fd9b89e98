package dev.fmdp.learning;

import java.util.List;

/**
 * A stretch of an {@link OnlineRun}, and what the agent knew at its end. An error is a mean total
 * variation distance between learned and true distributions, from 0 to 1.
 *
 * @param epoch the epochs done so far
 * @param cumulativeCost the cost of all of them, and any final costs, not discounted
 * @param meanCost the cost per epoch in this stretch
 * @param meanGroups the runs of acting neighbours per epoch in this stretch
 * @param radii the agent's radius for each component; in a network, 1 where links matter and else 0
 * @param wearError the error of wear, over the windows met in the latest 100 epochs
 * @param outcomeError the error of outcomes, over the actions of all components
 */
public record TracePoint(
    long epoch,
    double cumulativeCost,
    double meanCost,
    double meanGroups,
    List<Integer> radii,
    double wearError,
    double outcomeError) {
  /** Copies the radii. */
  public TracePoint {
    radii = List.copyOf(radii);
  }

  /** Returns the mean of the radii. */
  public double meanRadius() {
    return radii.stream().mapToInt(Integer::intValue).average().orElse(0);
  }
}
