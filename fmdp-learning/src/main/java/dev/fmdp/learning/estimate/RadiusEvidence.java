package dev.fmdp.learning.estimate;

import dev.fmdp.learning.estimate.internal.BayesFactors;
import dev.fmdp.learning.estimate.internal.Dirichlet;
import dev.fmdp.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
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
        List<double[]> cells = middle.extensions(places).stream().map(cell -> cell.counts).toList();
        for (int i = 0; i < sums.length && !cells.isEmpty(); i++) {
          sums[i] += BayesFactors.leastLog(cells, Dirichlet.STRENGTHS.get(i));
        }
      }
      Arrays.stream(sums).forEach(logs::add);
    }
    return BayesFactors.logMean(logs);
  }
}
