package dev.fmdp.learning.learners;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;

/**
 * The constants of the paper's Theorem 2, for one system. They are worked out as logarithms, since
 * they hold N to the power of the capacity. The capacity is taken as at least 1 and at most K.
 *
 * <p>The theorem is for a discounted cost. For another objective the constants are those of the
 * discount that looks as far ahead, and prove nothing.
 */
public final class PacConstants {
  /** Average cost has no such distance, so it is given 100 epochs, a few lives of a component. */
  private static final double AVERAGE_COST_DISCOUNT = 0.99;

  private final double components;
  private final double states;
  private final double windows;
  private final double discount;
  private final double capacity;
  private final double setupCost;
  private final double epsilon;
  private final double delta;

  private PacConstants(Model system, int maxRadius, double epsilon, double delta) {
    components = system.size();
    states = system.stateCount();
    windows = Math.pow(states, 2.0 * maxRadius + 1);
    discount = discountFor(system.objective());
    capacity = Math.max(1, Math.min(system.capacity(), system.size()));
    setupCost = system.setupCost();
    this.epsilon = epsilon;
    this.delta = delta;
  }

  private static double discountFor(Objective objective) {
    if (objective.isAverage()) {
      return AVERAGE_COST_DISCOUNT;
    }
    return objective.isFinite()
        ? Math.max(0, 1 - 1 / objective.totalWeight())
        : objective.discount();
  }

  /**
   * Returns the constants for a policy within {@code epsilon} of the optimum with probability 1 -
   * {@code delta}, where {@code maxRadius} is the paper's kappa.
   */
  public static PacConstants of(Model system, int maxRadius, double epsilon, double delta) {
    if (maxRadius < 0 || !(epsilon > 0 && delta > 0 && delta < 1)) {
      throw new InvalidInputException(
          "Theorem 2 needs a radius of 0 or more, an epsilon above 0 and a delta between 0 and 1");
    }
    if (system.terms().network()) {
      throw new InvalidInputException(
          "Theorem 2 counts windows along a line, and a network has none");
    }
    return new PacConstants(system, maxRadius, epsilon, delta);
  }

  /** Returns tau_R, the samples kept of each component's option. */
  public double actionCap() {
    return Math.exp(logActionCap());
  }

  /** Returns tau_D, the samples kept of each component's window. */
  public double windowCap() {
    return Math.exp(logWindowCap());
  }

  /** Returns the right side of condition (10) for a window seen this often. */
  public double threshold(double visits) {
    return 2 * Math.sqrt(windowConfidence(logWindowCap()) / Math.max(visits, 1));
  }

  /** Returns the bound on the sample complexity, with the constant of its O taken as 1. */
  public double sampleBound() {
    return components
        * (states * actionCap() + windows * windowCap())
        / (epsilon * Math.pow(1 - discount, 2))
        * Math.log(1 / delta)
        * Math.log(1 / (epsilon * (1 - discount)));
  }

  double logActionCap() {
    return logCap(0, 4 * states);
  }

  double logWindowCap() {
    return logCap(logOutcomes(), 2 * windows);
  }

  /** Returns the numerator under the root of an option's bonus. */
  double actionConfidence(double logCap) {
    return confidence(logCap) + 4 * states * Math.log(2);
  }

  /** Returns the numerator under the root of a window's bonus, and of condition (10). */
  double windowConfidence(double logCap) {
    return confidence(logCap) + 2 * windows * Math.log(2);
  }

  /** Returns the factor before the whole bonus. */
  double bonusFactor() {
    return (1 + setupCost) * capacity * discount / (1 - discount);
  }

  /** Returns the logarithm of N^A, the further factor before a window's bonus. */
  double logOutcomes() {
    return capacity * Math.log(states);
  }

  private double confidence(double logCap) {
    return 2 * (Math.log(2 * components * (windows * (states - 1) + 2 * states) / delta) + logCap);
  }

  /**
   * Returns ln tau, and at least 0. Both caps are tau = q^2 / 2 x (2 ln(K N (W + 2) / delta) + 4 ln
   * q + lastTerm), where W is the number of windows and q = extra x 16 (2 - gamma) K x {@link
   * #bonusFactor} / ((1 - gamma)^2 epsilon).
   */
  private double logCap(double logExtra, double lastTerm) {
    double logQ =
        logExtra
            + Math.log(
                16
                    * (2 - discount)
                    * bonusFactor()
                    * components
                    / (Math.pow(1 - discount, 2) * epsilon));
    double bracket =
        2 * Math.log(components * states * (windows + 2) / delta) + 4 * logQ + lastTerm;
    return bracket > 0 ? Math.max(0, 2 * logQ + Math.log(bracket / 2)) : 0;
  }
}
