package dev.fmdp.reports.results;

import static dev.fmdp.internal.results.ResultFormat.HALF_WIDTH;
import static dev.fmdp.internal.results.ResultFormat.SHARE_OF_RUNS;
import static dev.fmdp.internal.results.ResultFormat.UNIT;
import static dev.fmdp.internal.results.ResultFormat.VALUE;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.Stats;

/**
 * A mean over replicates, and its 95% interval. With no interval, both ends are the mean.
 *
 * @param count how many replicates had a value
 * @param missing how many did not, and are left out of the mean
 */
public record Estimate(double mean, double low, double high, int count, int missing) {
  private static final double CONFIDENCE = 0.95;

  /** Averages the rows that have a value, out of so many replicates. */
  static Estimate of(Table measured, int replicates) {
    DoubleColumn values = measured.doubleColumn(VALUE);
    double ownHalfWidth = values.size() == 1 ? measured.doubleColumn(HALF_WIDTH).getDouble(0) : 0;
    Estimate mean = student(values, ownHalfWidth, replicates);
    boolean share =
        !values.isEmpty()
            && measured.stringColumn(UNIT).isNotEqualTo(SHARE_OF_RUNS).isEmpty()
            && values.allMatch((double value) -> value == 0 || value == 100);
    if (!share) {
      return mean;
    }
    // Student's interval would call 20 successes in 20 runs certain, so use Wilson's.
    ConfidenceInterval wilson =
        IntervalUtils.getWilsonScoreInterval(mean.count, values.isPositive().size(), CONFIDENCE);
    return new Estimate(
        mean.mean,
        Math.max(0, 100 * wilson.getLowerBound()),
        Math.min(100, 100 * wilson.getUpperBound()),
        mean.count,
        mean.missing);
  }

  /** Returns the mean of independent values, with Student's t interval. */
  public static Estimate ofSample(double... values) {
    return student(DoubleColumn.create(VALUE, values), 0, values.length);
  }

  /** Returns the mean with Student's t interval. A lone value keeps its own half-width. */
  static Estimate student(DoubleColumn values, double ownHalfWidth, int replicates) {
    Stats stats = Stats.create(values);
    int count = values.size();
    double halfWidth = ownHalfWidth > 0 ? ownHalfWidth : 0;
    if (count > 1) {
      double quantile =
          new TDistribution(null, count - 1.0).inverseCumulativeProbability((1 + CONFIDENCE) / 2);
      halfWidth = quantile * stats.standardDeviation() / Math.sqrt(count);
    }
    double mean = stats.mean();
    return new Estimate(mean, mean - halfWidth, mean + halfWidth, count, replicates - count);
  }

  /** Returns half the interval's length. */
  public double halfWidth() {
    return (high - low) / 2;
  }
}
