package dev.fmdp.learning.learners;

import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;

/** The posterior over one type's wear, and over what that wear depends on. */
interface WearPosterior {
  /**
   * Chooses a radius. The evidence, at a false alarm rate, is worked out only if it is asked for.
   */
  @FunctionalInterface
  interface RadiusRule {
    int choose(DoubleFunction<RadiusEvidence> evidence);
  }

  /** Returns the prior that suits the system's layout. */
  static WearPosterior of(Model system, int maxRadius, RadiusRule rule) {
    return system.terms().network() && maxRadius > 0
        ? new LinkPosterior(system, rule)
        : new WindowPosterior(system.stateCount(), maxRadius, rule);
  }

  /** Counts a transition; outside a network there are no {@code neighbours}. */
  void add(int[] window, int[] neighbours, int next, double weight);

  /** Chooses again what wear depends on, and returns whether that changed. */
  boolean review();

  int radius();

  Degradation mean();

  Degradation draw(RandomGenerator random);
}
