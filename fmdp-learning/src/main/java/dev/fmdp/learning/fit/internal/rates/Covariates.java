package dev.fmdp.learning.fit.internal.rates;

import dev.fmdp.learning.log.VisitPair;

/**
 * What a component's neighbours contribute to its wear. Its rates are multiplied by exp(b . x), for
 * covariates x and coefficients b that cannot be negative; so the effect is monotone if worse
 * neighbours never make a covariate smaller.
 */
public interface Covariates {
  /** Returns how many covariates count at a radius. Those of a smaller radius come first. */
  int size(int radius);

  /** Returns a code for the neighbours as a pair begins. Equal codes have equal covariates. */
  long pattern(VisitPair pair);

  /** Returns the covariates of a code, out to the largest radius. */
  double[] of(long pattern);
}
