package dev.fmdp.learning.estimate;

import dev.fmdp.learning.estimate.internal.Dirichlet;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** How often one option led to each state, and what that says of its outcome. Not thread-safe. */
public final class OutcomeCounts {
  /** Where the bisection for a bound stops, far below any sampling error. */
  private static final double TOLERANCE = 1e-9;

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

  /** Draws an outcome from the posterior whose {@link #mean} that is. */
  public double[] draw(double[] prior, double strength, RandomGenerator random) {
    return Dirichlet.draw(Dirichlet.posterior(prior, strength, counts), random);
  }

  /**
   * Returns an upper confidence bound (KL-UCB): the {@link #mean} moved towards the best state
   * until the uses, the prior's included, would be {@code nats} less likely.
   */
  public double[] hopeful(double[] prior, double strength, double nats) {
    double[] outcome = mean(prior, strength);
    int best = outcome.length - 1;
    double missed = 1 - outcome[best];
    // With p the chance of the best state, bisect for the least share of the other chances to keep
    // such that uses x KL(p, 1 - kept x (1 - p)) <= nats, for the Bernoulli divergence KL.
    double kept = 1;
    for (double step = 0.5; step > TOLERANCE && nats > 0; step /= 2) {
      double trial = kept - step;
      double divergence =
          -missed * Math.log(trial)
              + (outcome[best] > 0
                  ? outcome[best] * Math.log(outcome[best] / (1 - trial * missed))
                  : 0);
      kept = (total() + strength) * divergence <= nats ? trial : kept;
    }
    for (int to = 0; to < best; to++) {
      outcome[to] *= kept;
    }
    outcome[best] += (1 - kept) * missed;
    return outcome;
  }
}
