package dev.fmdp.solvers.internal.statistics;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.ojalgo.random.TDistribution;

/** One number from each simulated run, in the order of the runs, and its statistics. Immutable. */
public final class RunCosts {
  /** Student's interval needs about this many runs for each unit of squared skewness (Cochran). */
  private static final double RUNS_PER_SQUARED_SKEWNESS = 10;

  /** A normal sample's skewness has a variance of 6 / n. This is three standard errors, squared. */
  private static final double CHANCE_SKEWNESS = 9 * 6;

  private final double[] values;
  private final double mean;

  public RunCosts(double... values) {
    this.values = values.clone();
    mean = Arrays.stream(values).average().orElse(0);
  }

  public int count() {
    return values.length;
  }

  public double mean() {
    return mean;
  }

  /** Returns half of Student's 95% interval for the mean. */
  public double halfWidth() {
    return quantile(count()) * Math.sqrt(variance() / count());
  }

  /** Returns whether so few runs hold so much of the spread that the interval is unreliable. */
  public boolean isHeavyTailed() {
    double skewness = moment(3) / Math.pow(moment(2), 1.5);
    return skewness * skewness
        > Math.max(count() / RUNS_PER_SQUARED_SKEWNESS, CHANCE_SKEWNESS / count());
  }

  /**
   * Returns half of the 95% interval for the difference of two means, where run i had the same luck
   * in both. With m runs here and n &ge; m there, the difference is the mean of a_i - (m / n) b_i
   * over the shared runs, less the other n - m runs over n.
   */
  public double pairedHalfWidth(RunCosts other) {
    int shared = count();
    int all = other.count();
    if (shared > all) {
      return other.pairedHalfWidth(this);
    }
    double[] differences = new double[shared];
    Arrays.setAll(differences, i -> values[i] - other.values[i] * shared / all);
    return quantile(shared)
        * Math.sqrt(
            new RunCosts(differences).variance() / shared
                + other.variance() * (all - shared) / all / all);
  }

  /** Returns the means of this many consecutive batches of runs, as equal in size as can be. */
  public double[] batchMeans(int batches) {
    IntUnaryOperator start = batch -> (int) ((long) batch * count() / batches);
    double[] means = new double[batches];
    Arrays.setAll(
        means,
        batch ->
            Arrays.stream(values, start.applyAsInt(batch), start.applyAsInt(batch + 1))
                .average()
                .orElseThrow());
    return means;
  }

  public double variance() {
    return moment(2) * count() / (count() - 1);
  }

  private double moment(int order) {
    return Arrays.stream(values).map(value -> Math.pow(value - mean, order)).sum() / count();
  }

  private static double quantile(int count) {
    return TDistribution.of(count - 1).getQuantile(0.975);
  }
}
