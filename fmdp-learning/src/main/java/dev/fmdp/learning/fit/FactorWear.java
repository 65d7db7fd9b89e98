package dev.fmdp.learning.fit;

import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.fit.internal.rates.RateFit;
import dev.fmdp.model.Degradation;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * One type's wear as rates that neighbours multiply, in some layout. A method that takes a fit
 * wants the one {@link #at} that radius, perhaps {@linkplain RateFit#settled settled}.
 */
interface FactorWear {
  RateFit at(int radius);

  /** Returns the log Bayes factor of the nearest neighbours' effect against none. */
  double gain();

  RadiusEvidence evidence(int maxRadius);

  Degradation table(RateFit fit, int radius);

  /** Draws such a table from the posterior. Thread-safe once {@link #at} has had the radius. */
  Degradation draw(RateFit fit, int radius, RandomGenerator random);

  List<WearFactor> factors(RateFit fit, int radius);

  /** Describes a form of the effect that the log supports about as well, and with other factors. */
  default Optional<String> rivalForm(RateFit fit) {
    return Optional.empty();
  }
}
