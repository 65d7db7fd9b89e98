package dev.fmdp.reports.results;

import java.util.Collection;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * A mean over replicates.
 *
 * @param halfWidth half of its 95% interval, or NaN if it has none
 * @param count how many replicates had a value
 * @param missing how many did not, and are left out of the mean
 */
public record Estimate(double mean, double halfWidth, int count, int missing) {
  static Estimate of(List<Observation> replicates) {
    double own =
        replicates.stream()
            .filter(Observation::measured)
            .findFirst()
            .map(Observation::halfWidth)
            .orElse(Double.NaN);
    return of(replicates.stream().map(Observation::value).toList(), own);
  }

  /** Averages replicates, with Student's interval; a lone value keeps its {@code own} interval. */
  static Estimate of(Collection<Double> replicates, double own) {
    SummaryStatistics values = new SummaryStatistics();
    replicates.stream().filter(Double::isFinite).forEach(values::addValue);
    int count = (int) values.getN();
    double halfWidth = own;
    if (count > 1) {
      double quantile = new TDistribution(null, count - 1.0).inverseCumulativeProbability(0.975);
      halfWidth = quantile * values.getStandardDeviation() / Math.sqrt(count);
    }
    return new Estimate(values.getMean(), halfWidth, count, replicates.size() - count);
  }

  /** Returns the interval's lower end, or the mean if there is no interval. */
  public double low() {
    return halfWidth > 0 ? mean - halfWidth : mean;
  }

  /** Returns the interval's upper end, or the mean if there is no interval. */
  public double high() {
    return halfWidth > 0 ? mean + halfWidth : mean;
  }
}
