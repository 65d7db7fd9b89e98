package dev.fmdp.learning.fit;

import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.fit.internal.rates.LineCovariates;
import dev.fmdp.learning.fit.internal.rates.RateFit;
import dev.fmdp.learning.fit.internal.rates.RateFits;
import dev.fmdp.model.Degradation;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** Wear with a factor for each state at each distance along a line or a ring. */
record LineWear(RateFits fits, LineCovariates line, int stateCount) implements FactorWear {
  @Override
  public RateFit at(int radius) {
    return fits.at(radius);
  }

  @Override
  public double gain() {
    return fits.gain(1);
  }

  @Override
  public RadiusEvidence evidence(int maxRadius) {
    return fits.evidence(maxRadius);
  }

  @Override
  public Degradation table(RateFit fit, int radius) {
    return tabulate(fit.wear(), radius);
  }

  @Override
  public Degradation draw(RateFit fit, int radius, RandomGenerator random) {
    return tabulate(fit.drawWear(random), radius);
  }

  private Degradation tabulate(Function<double[], double[][]> wear, int radius) {
    return Degradation.of(
        stateCount, radius, window -> wear.apply(line.ofWindow(window))[window[radius]]);
  }

  @Override
  public List<WearFactor> factors(RateFit fit, int radius) {
    return WearFactors.of(fit, line, radius, stateCount - 1);
  }
}
