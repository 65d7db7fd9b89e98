package dev.fmdp.model;

import java.util.OptionalInt;

/**
 * What is minimised. With c(t) the cost of epoch t and g the discount, it is the expectation, from
 * the start state, of one of these:
 *
 * <ul>
 *   <li><b>discounted:</b> the sum of g^t c(t) over all epochs;
 *   <li><b>finite:</b> the same sum over epochs 0 to H - 1, plus g^H times the {@linkplain
 *       Pricing#finalCost(State) final cost};
 *   <li><b>average:</b> the limit of the mean of c(0) to c(T - 1) as T grows.
 * </ul>
 */
public final class Objective {
  private final Terms terms;

  Objective(Terms terms) {
    this.terms = terms;
  }

  /** Returns whether the cost is discounted over an endless future, as in model format 1. */
  public boolean isDiscounted() {
    return !isFinite() && !isAverage();
  }

  /** Returns whether there is a horizon. */
  public boolean isFinite() {
    return horizon().isPresent();
  }

  /** Returns whether the long-run cost per epoch is minimised. */
  public boolean isAverage() {
    return terms.averageCost();
  }

  /** Returns the number of epochs that are played, if there is a limit. */
  public OptionalInt horizon() {
    return terms.horizon();
  }

  /** Returns whether an epoch, counted from 0, comes before the horizon. */
  public boolean plays(int epoch) {
    return epoch >= 0 && (!isFinite() || epoch < horizon().getAsInt());
  }

  /** Returns the weight of next epoch's cost against this one's: 1 under average cost. */
  public double discount() {
    return isAverage() ? 1 : terms.discount();
  }

  /**
   * Returns the sum of the epochs' weights, which is the objective's value if every epoch costs 1:
   * 1 / (1 - g) when discounted, 1 + g + ... + g^(H - 1) to a horizon, and 1 under average cost.
   */
  public double totalWeight() {
    if (isAverage()) {
      return 1;
    }
    double discount = discount();
    if (!isFinite()) {
      return 1 / (1 - discount);
    }
    int horizon = horizon().getAsInt();
    // expm1 keeps the digits of 1 - g^H when g is near 1.
    return discount == 1 ? horizon : -Math.expm1(horizon * Math.log(discount)) / (1 - discount);
  }

  /** Returns the weight of the final cost: g^H, or 0 with no horizon. */
  public double finalWeight() {
    return isFinite() ? Math.pow(discount(), horizon().getAsInt()) : 0;
  }

  /** Returns what a cost under this objective is, such as "expected cost over 12 epochs". */
  public String description() {
    if (isAverage()) {
      return "long-run cost per epoch";
    }
    String cost = discount() < 1 ? "expected discounted cost" : "expected cost";
    if (!isFinite()) {
      return cost;
    }
    int horizon = horizon().getAsInt();
    return cost + " over " + horizon + (horizon == 1 ? " epoch" : " epochs");
  }

  @Override
  public String toString() {
    return description();
  }
}
