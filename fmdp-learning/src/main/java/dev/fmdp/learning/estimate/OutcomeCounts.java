package dev.fmdp.learning.estimate;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** How often one option led to each state, and what that says of its outcome. Not thread-safe. */
public final class OutcomeCounts {
  private final double[] counts;

  private OutcomeCounts(int stateCount) {
    counts = new double[stateCount];
  }

  /** Returns empty counts. */
  public static OutcomeCounts of(int stateCount) {
    return new OutcomeCounts(stateCount);
  }

  /** Counts one use; {@code weight} is 1, or the chance that {@code to} was its outcome. */
  public void add(int to, double weight) {
    counts[to] += weight;
  }

  /** Returns the count of each outcome, worst first. */
  public double[] counts() {
    return counts.clone();
  }

  /** Returns the number of uses. */
  public double total() {
    return Arrays.stream(counts).sum();
  }

  /** Returns the posterior mean, where {@code prior} weighs as much as {@code strength} uses. */
  public double[] mean(double[] prior, double strength) {
    return Dirichlet.mean(Dirichlet.posterior(prior, strength, counts));
  }

  /** Returns an outcome drawn from the posterior whose mean {@link #mean} gives. */
  public double[] draw(double[] prior, double strength, RandomGenerator random) {
    return Dirichlet.draw(Dirichlet.posterior(prior, strength, counts), random);
  }
}
