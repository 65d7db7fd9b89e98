package dev.fmdp.learning.estimate;

import dev.fmdp.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The radius that counts support, and the evidence for it.
 *
 * <p>The evidence against a radius is a Bayes factor on the transitions whose wider window is
 * known. Under the radius, all windows with the same middle share one row. Under the alternative,
 * each has its own row, from a Dirichlet prior centred on the shared one. The shared row is not
 * known, so the factor is taken at the row that makes it least, and then averaged over the wider
 * radii and the prior's strength.
 *
 * <p>That is at most the factor at the true row, which is a martingale with mean 1 if the radius is
 * enough. By Ville's inequality, the chance that it ever exceeds 1 / rate is then at most the rate,
 * however often it is looked at and whatever policy produced the data. The radius chosen is the
 * smallest that is not rejected. The proof needs whole counts; with fractions it is approximate.
 *
 * <p>The work is linear in the number of windows seen.
 */
public final class RadiusEvidence {
  /** The chance of ever choosing too large a radius that holds when none is given. */
  public static final double DEFAULT_FALSE_ALARM_RATE = 0.01;

  /** A safeguard: the search for the least favourable row converges geometrically. */
  private static final int MAX_STEPS = 100;

  /** The search stops at this chi-squared distance from its fixed point, roughly in nats. */
  private static final double TOLERANCE = 1e-8;

  /** Keeps the row's chance above 0 for a state that no window has seen twice. */
  private static final double LEAST_EXCESS = 1e-12;

  private final double[] against;
  private final double threshold;

  private RadiusEvidence(double[] against, double threshold) {
    this.against = against;
    this.threshold = threshold;
  }

  /** Weighs the counts; {@code falseAlarmRate} bounds the chance of too large a radius. */
  public static RadiusEvidence of(WindowCounts counts, double falseAlarmRate) {
    double[] against = new double[counts.maxRadius()];
    Arrays.setAll(against, radius -> logFactor(counts, radius));
    return ofLogFactors(against, falseAlarmRate);
  }

  /** Takes the log Bayes factor against each radius from 0, as found for another form of wear. */
  public static RadiusEvidence ofLogFactors(double[] against, double falseAlarmRate) {
    if (!(falseAlarmRate > 0 && falseAlarmRate < 1)) {
      throw new InvalidInputException(
          "the false alarm rate must be between 0 and 1, not " + falseAlarmRate);
    }
    return new RadiusEvidence(against.clone(), -Math.log(falseAlarmRate));
  }

  /** Returns the smallest radius that is not rejected, or else the largest counted. */
  public int radius() {
    int radius = 0;
    while (radius < against.length && against[radius] >= threshold) {
      radius++;
    }
    return radius;
  }

  /** Returns the largest radius counted, which cannot itself be tested. */
  public int maxRadius() {
    return against.length;
  }

  /** Returns the evidence, in nats, that a radius below {@link #maxRadius} is too small. */
  public double against(int radius) {
    return against[radius];
  }

  /** Returns the evidence, in nats, at which a radius is rejected. */
  public double threshold() {
    return threshold;
  }

  private static double logFactor(WindowCounts counts, int radius) {
    List<Double> logs = new ArrayList<>();
    List<WindowNode> middles = counts.cells(radius);
    for (int places = 1; radius + places <= counts.maxRadius(); places++) {
      double[] sums = new double[Dirichlet.STRENGTHS.size()];
      for (WindowNode middle : middles) {
        List<WindowNode> cells = middle.extensions(places);
        for (int i = 0; i < sums.length && !cells.isEmpty(); i++) {
          sums[i] += leastLogFactor(cells, Dirichlet.STRENGTHS.get(i));
        }
      }
      Arrays.stream(sums).forEach(logs::add);
    }
    // The log of the mean factor, by log-sum-exp.
    double top = Collections.max(logs);
    return top
        + Math.log(logs.stream().mapToDouble(log -> Math.exp(log - top)).average().orElseThrow());
  }

  private static double leastLogFactor(List<WindowNode> cells, double strength) {
    double[] pooled = new double[cells.get(0).counts.length];
    for (WindowNode cell : cells) {
      for (int to = 0; to < pooled.length; to++) {
        pooled[to] += cell.counts[to];
      }
    }
    double[] row = leastFavourableRow(cells, pooled, strength);
    double sum = 0;
    for (WindowNode cell : cells) {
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
      List<WindowNode> cells, double[] pooled, double strength) {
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
  private static double excess(List<WindowNode> cells, int to, double base) {

    double excess = LEAST_EXCESS;
    for (WindowNode cell : cells) {
      double count = cell.counts[to];
      excess += count > 1 ? count - base * Dirichlet.logRisingSlope(base, count) : 0;
    }
    return excess;
  }
}
