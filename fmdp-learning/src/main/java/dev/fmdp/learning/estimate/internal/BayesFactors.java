package dev.fmdp.learning.estimate.internal;

import java.util.Collections;
import java.util.List;

/**
 * The Bayes factor of cells with rows of their own, from a Dirichlet prior centred on a shared row,
 * against that row for all of them. {@code RadiusEvidence} explains the test that it gives.
 */
public final class BayesFactors {
  /** A safeguard: the search for the least favourable row converges geometrically. */
  private static final int MAX_STEPS = 100;

  /** The search stops at this chi-squared distance from its fixed point, roughly in nats. */
  private static final double TOLERANCE = 1e-8;

  /** Keeps the row's chance above 0 for a state that no window has seen twice. */
  private static final double LEAST_EXCESS = 1e-12;

  private BayesFactors() {}

  /** Returns the log of the mean factor, by log-sum-exp. */
  public static double logMean(List<Double> logs) {
    double top = Collections.max(logs);
    return top
        + Math.log(logs.stream().mapToDouble(log -> Math.exp(log - top)).average().orElseThrow());
  }

  /** Returns the log factor for some cells' counts, at the shared row that makes it least. */
  public static double leastLog(List<double[]> cells, double strength) {
    double[] pooled = new double[cells.get(0).length];
    for (double[] cell : cells) {
      for (int to = 0; to < pooled.length; to++) {
        pooled[to] += cell[to];
      }
    }
    double[] row = leastFavourableRow(cells, pooled, strength);
    double sum = 0;
    for (double[] cell : cells) {
      sum += Dirichlet.logMarginal(cell, row, strength);
    }
    for (int to = 0; to < row.length; to++) {
      sum -= pooled[to] > 0 ? pooled[to] * Math.log(row[to]) : 0;
    }
    return sum;
  }

  /**
   * Minimises the log Bayes factor over the shared row p, in which it is convex. Its slope in p(j)
   * is -excess(j) / p(j), so at the minimum p is proportional to {@link #excess}. That fixed point
   * is found by damped iteration: the next p(j) is proportional to sqrt(p(j) x excess(j)).
   */
  private static double[] leastFavourableRow(
      List<double[]> cells, double[] pooled, double strength) {
    double[] row = Dirichlet.mean(pooled);
    double[] excess = new double[row.length];
    for (int step = 0; step < MAX_STEPS; step++) {
      double total = 0;
      for (int to = 0; to < row.length; to++) {
        excess[to] = pooled[to] > 0 ? excess(cells, to, strength * row[to]) : 0;
        total += excess[to];
      }
      double chiSquared = 0;
      for (int to = 0; to < row.length; to++) {
        if (excess[to] > 0) {
          double miss = excess[to] / total - row[to];
          chiSquared += total * miss * miss / row[to];
          excess[to] = Math.sqrt(row[to] * excess[to]);
        }
      }
      if (chiSquared < TOLERANCE) {
        break;
      }
      row = Dirichlet.mean(excess);
    }
    return row;
  }

  /**
   * Returns the sum over windows of n - a (digamma(a + n) - digamma(a)), where n is the count of a
   * next state and a, the {@code base}, is its weight in the prior.
   */
  private static double excess(List<double[]> cells, int to, double base) {
    double excess = LEAST_EXCESS;
    for (double[] cell : cells) {
      double count = cell[to];
      excess += count > 1 ? count - base * Dirichlet.logRisingSlope(base, count) : 0;
    }
    return excess;
  }
}
