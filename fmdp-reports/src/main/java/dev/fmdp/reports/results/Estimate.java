package dev.fmdp.reports.results;

import java.util.Collection;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;

/**
 * A mean over replicates, and its 95% interval. With no interval, both ends are the mean.
 *
 * @param count how many replicates had a value
 * @param missing how many did not, and are left out of the mean
 */
public record Estimate(double mean, double low, double high, int count, int missing) {
  /** The unit of a measure that is 100 in a run that succeeds, and 0 in one that does not. */
  private static final String SHARE_OF_RUNS = "% of runs";

  static Estimate of(List<Observation> replicates) {
    List<Observation> measured = replicates.stream().filter(Observation::measured).toList();
    Estimate mean =
        of(
            replicates.stream().map(Observation::value).toList(),
            measured.size() == 1 ? measured.get(0).halfWidth() : 0);
    boolean share =
        !measured.isEmpty()
            && measured.stream()
                .allMatch(
                    row ->
                        row.unit().equals(SHARE_OF_RUNS)
                            && (row.value() == 0 || row.value() == 100));
    if (!share) {
      return mean;
    }
    // Student's interval would call 20 successes in 20 runs certain.
    int successes = (int) measured.stream().filter(row -> row.value() > 0).count();
    ConfidenceInterval wilson = IntervalUtils.getWilsonScoreInterval(mean.count, successes, 0.95);
    return new Estimate(
        mean.mean,
        Math.max(0, 100 * wilson.getLowerBound()),
        Math.min(100, 100 * wilson.getUpperBound()),
        mean.count,
        mean.missing);
  }

  /**
   * Averages replicates, with Student's interval; a lone value keeps its {@code own} half-width.
   */
  static Estimate of(Collection<Double> replicates, double own) {
    SummaryStatistics values = new SummaryStatistics();
    replicates.stream().filter(Double::isFinite).forEach(values::addValue);
    int count = (int) values.getN();
    double halfWidth = own > 0 ? own : 0;
    if (count > 1) {
      double quantile = new TDistribution(null, count - 1.0).inverseCumulativeProbability(0.975);
      halfWidth = quantile * values.getStandardDeviation() / Math.sqrt(count);
    }
    double mean = values.getMean();
    return new Estimate(mean, mean - halfWidth, mean + halfWidth, count, replicates.size() - count);
  }

  /** Returns half the interval's length. */
  public double halfWidth() {
    return (high - low) / 2;
  }
}
