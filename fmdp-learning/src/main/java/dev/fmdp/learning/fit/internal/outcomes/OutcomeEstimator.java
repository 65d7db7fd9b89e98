package dev.fmdp.learning.fit.internal.outcomes;

import dev.fmdp.learning.fit.internal.numerics.Found;
import dev.fmdp.model.Option;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Estimates where an action leads from what the next inspections found, with wear in between.
 *
 * <p>The outcome is the mixture that makes those inspections likeliest, by expectation
 * maximisation, with the template's outcome as a prior. A state that the template rules out gets a
 * chance only where the log shows one, so a replacement that always works stays certain.
 */
public final class OutcomeEstimator {
  /** The template's outcome weighs as much as this many uses. */
  public static final double PRIOR_USES = 4;

  /**
   * The log likelihood that a further outcome must add. In a likelihood-ratio test of a chance at
   * its boundary, 0, that happens by luck with probability P(chi-squared(1) > 2 x 4) / 2, about 1
   * in 400.
   */
  private static final double EVIDENCE = 4;

  /** EM converges slowly towards a chance of 0, so its steps, which are cheap, are many. */
  private static final int MAX_STEPS = 1000;

  /** The L1 change at which EM stops; too small to sway the test above. */
  private static final double TOLERANCE = 1e-8;

  private final Option stated;
  private final Map<List<Double>, Double> uses = new LinkedHashMap<>();

  public OutcomeEstimator(Option stated) {
    this.stated = stated;
  }

  /** Adds uses; {@code likelihood} has, for each outcome, the chance of what was then found. */
  public void add(double[] likelihood, double count) {
    uses.merge(Arrays.stream(likelihood).boxed().toList(), count, Double::sum);
  }

  /** Starts with every improvement allowed, and drops those not needed: backward elimination. */
  public Found estimate() {
    int stateCount = stated.outcome().length;
    BitSet allowed = new BitSet();
    allowed.set(stated.state(), stateCount);
    IntStream.range(0, stateCount).filter(to -> stated.probability(to) > 0).forEach(allowed::set);
    Found best = likeliest(allowed);
    for (int to : allowed.stream().filter(state -> stated.probability(state) == 0).toArray()) {
      allowed.clear(to);
      Found simpler = likeliest(allowed);
      if (logLikelihood(best.point()) - logLikelihood(simpler.point()) < EVIDENCE) {
        best = simpler;
      } else {
        allowed.set(to);
      }
    }
    return best;
  }

  private Found likeliest(BitSet allowed) {
    double[] outcome = new double[stated.outcome().length];
    allowed.stream().forEach(to -> outcome[to] = 1.0 / allowed.cardinality());
    double change = 1;
    for (int step = 0; step < MAX_STEPS && change > TOLERANCE; step++) {
      double[] counts =
          Arrays.stream(stated.outcome()).map(chance -> PRIOR_USES * chance).toArray();
      uses.forEach(
          (likelihood, count) -> {
            double chance = chance(likelihood, outcome);
            for (int to = 0; chance > 0 && to < counts.length; to++) {
              counts[to] += count * outcome[to] * likelihood.get(to) / chance;
            }
          });
      double total = Arrays.stream(counts).sum();
      change = 0;
      for (int to = 0; to < counts.length; to++) {
        change += Math.abs(counts[to] / total - outcome[to]);
        outcome[to] = counts[to] / total;
      }
    }
    return new Found(outcome, change <= TOLERANCE);
  }

  private double logLikelihood(double[] outcome) {
    return uses.entrySet().stream()
        .mapToDouble(use -> use.getValue() * Math.log(chance(use.getKey(), outcome)))
        .sum();
  }

  private static double chance(List<Double> likelihood, double[] outcome) {
    double chance = 0;
    for (int to = 0; to < outcome.length; to++) {
      chance += outcome[to] * likelihood.get(to);
    }
    return chance;
  }
}
