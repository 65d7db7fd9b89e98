package dev.fmdp.solvers.internal.knapsack;

import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Finds the price of one limit for an action search, by Kelley's cutting planes in one variable:
 * the next price is the one at which an action over the limit and one within it tie.
 *
 * @param <A> the search's kind of action
 */
public final class PriceBracket<A> {
  private final ToDoubleFunction<A> cost;
  private final ToDoubleFunction<A> use;
  private A over;
  private A within;
  private A last;
  private double price;

  /** Starts from an action that uses too much, and a dearer one that does not. */
  public PriceBracket(A over, A within, ToDoubleFunction<A> cost, ToDoubleFunction<A> use) {
    this.over = over;
    this.within = within;
    this.cost = cost;
    this.use = use;
    last = over;
  }

  /**
   * Narrows the bracket until the cheapest action at a price is no longer inside it, or for so many
   * rounds. Returns true if it ended early, on an action inside that is {@code nearEnough}.
   */
  public boolean narrow(
      double limit, int rounds, DoubleFunction<A> cheapest, Predicate<A> nearEnough) {
    for (int round = 0; round < rounds; round++) {
      double high = use.applyAsDouble(over);
      double low = use.applyAsDouble(within);
      price = Math.max(0, (cost.applyAsDouble(within) - cost.applyAsDouble(over)) / (high - low));
      last = cheapest.apply(price);
      double used = use.applyAsDouble(last);
      if (used >= high || used <= low) {
        return false;
      }
      over = used > limit ? last : over;
      within = used > limit ? within : last;
      if (nearEnough.test(last)) {
        return true;
      }
    }
    return false;
  }

  public A over() {
    return over;
  }

  public A within() {
    return within;
  }

  /** Returns the cheapest action at the last price. */
  public A last() {
    return last;
  }

  public double price() {
    return price;
  }
}
