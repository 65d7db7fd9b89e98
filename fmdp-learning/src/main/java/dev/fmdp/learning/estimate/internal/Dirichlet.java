package dev.fmdp.learning.estimate.internal;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/** The sums behind a Dirichlet marginal likelihood, and draws from a Dirichlet distribution. */
public final class Dirichlet {
  /**
   * The weights, in transitions, that a wider window's prior may give to the narrower window's row:
   * from neighbours that decide nearly everything to ones that move a chance by about 1%.
   */
  public static final List<Double> STRENGTHS = List.of(2.0, 8.0, 32.0, 128.0, 512.0, 2048.0);

  /** Up to this many terms, adding them up is cheaper than two calls of the digamma function. */
  private static final int DIRECT_TERMS = 32;

  private Dirichlet() {}

  /**
   * Returns the log rising factorial, ln Gamma(base + count) - ln Gamma(base), interpolated
   * linearly between whole counts.
   */
  public static double logRising(double base, double count) {
    double whole = Math.floor(count);
    double sum = whole == count ? 0 : (count - whole) * Math.log(base + whole);
    return whole == 0 ? sum : sum + LogGamma.value(base + whole) - LogGamma.value(base);
  }

  /** Returns the derivative of {@link #logRising} by its base. */
  public static double logRisingSlope(double base, double count) {
    double whole = Math.floor(count);
    double sum = (count - whole) / (base + whole);
    if (whole > DIRECT_TERMS) {
      return sum + Digamma.value(base + whole) - Digamma.value(base);
    }
    for (int j = 0; j < whole; j++) {
      sum += 1 / (base + j);
    }
    return sum;
  }

  /** Returns the log marginal likelihood of a cell under a prior with this mean and strength. */
  public static double logMarginal(double[] counts, double[] mean, double strength) {
    double sum = -logRising(strength, total(counts));
    for (int to = 0; to < mean.length; to++) {
      sum += logRising(strength * mean[to], counts[to]);
    }
    return sum;
  }

  /** Returns the weights of the posterior that counts make of a prior's mean and strength. */
  public static double[] posterior(double[] mean, double strength, double[] counts) {
    double[] weights = new double[mean.length];
    Arrays.setAll(weights, to -> strength * mean[to] + counts[to]);
    return weights;
  }

  private static double total(double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    return total;
  }

  public static double[] mean(double[] weights) {
    double total = total(weights);
    double[] mean = weights.clone();
    for (int to = 0; to < mean.length; to++) {
      mean[to] /= total;
    }
    return mean;
  }

  /** Draws a distribution. A state of weight 0 stays impossible. */
  public static double[] draw(double[] weights, RandomGenerator random) {
    double[] draw = new double[weights.length];
    for (int to = 0; to < draw.length; to++) {
      if (weights[to] > 0) {
        draw[to] =
            AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, weights[to], 1).sample();
      }
    }
    // Tiny weights can make every draw underflow.
    return mean(Arrays.stream(draw).anyMatch(share -> share > 0) ? draw : weights);
  }
}
