package dev.fmdp.learning.fit.internal.rates;

import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.fit.internal.numerics.Laplace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One type's {@link RateFit} at each radius, each made when first needed. Not thread-safe. */
public final class RateFits {
  private final PairCounts pairs;
  private final boolean regular;
  private final List<RateFit> fits = new ArrayList<>();

  public RateFits(PairCounts pairs, boolean regular) {
    this.pairs = pairs;
    this.regular = regular;
    fits.add(RateFit.alone(pairs, regular));
  }

  public RateFit at(int radius) {
    while (fits.size() <= radius) {
      fits.add(fits.get(fits.size() - 1).widened(pairs.within(fits.size()), regular));
    }
    return fits.get(radius);
  }

  /** Returns the log Bayes factor of a radius against no effect of neighbours. */
  public double gain(int radius) {
    return at(radius).logEvidence() - at(0).logEvidence();
  }

  /** The evidence against a radius is the mean Bayes factor of the larger ones against it. */
  public RadiusEvidence evidence(int maxRadius) {
    double[] against = new double[maxRadius];
    for (int radius = 0; radius < maxRadius; radius++) {
      double[] wider =
          IntStream.rangeClosed(radius + 1, maxRadius).mapToDouble(this::gain).toArray();
      against[radius] = Laplace.logMeanExp(wider) - gain(radius);
    }
    return RadiusEvidence.ofLogFactors(against, RadiusEvidence.DEFAULT_FALSE_ALARM_RATE);
  }
}
