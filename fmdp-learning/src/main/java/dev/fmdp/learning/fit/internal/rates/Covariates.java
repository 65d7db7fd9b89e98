package dev.fmdp.learning.fit.internal.rates;

import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.VisitPair;
import java.util.Arrays;

/**
 * What a component's neighbours contribute to its wear. Its rates are multiplied by exp(b . x), for
 * covariates x and coefficients b that cannot be negative; so the effect is monotone if worse
 * neighbours never make a covariate smaller.
 */
public interface Covariates {
  /** Returns how many covariates count at a radius. Those of a smaller radius come first. */
  int size(int radius);

  /**
   * Returns how many controls follow those. A control only keeps something else from being taken
   * for an effect: its coefficient has either sign, and the fitted wear has it at its mean.
   */
  default int controls() {
    return 0;
  }

  /** Returns a code for the neighbours as a pair begins. Equal codes have equal covariates. */
  long pattern(VisitPair pair);

  /** Returns the covariates of a code, out to the largest radius. */
  double[] of(long pattern);

  /** Returns, by state, the share of the visits that found it or worse. */
  static double[] shares(InspectionLog log) {
    double[] found = new double[log.template().states().size()];
    log.pairs().forEach(pair -> found[pair.option().state()] += 1.0 / (double) log.usedPairs());
    Arrays.parallelPrefix(found, Double::sum);
    return found;
  }
}
