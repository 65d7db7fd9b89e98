package dev.fmdp.model;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Words;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The most that each epoch may spend. Nothing carries over. An action fits if its {@link
 * Pricing#spend} is at most the epoch's {@link #limit}, so one that spends nothing fits even a
 * budget of 0. Immutable.
 */
public final class Budget {
  /**
   * The share by which a sum may exceed the budget. It is the most that rounding can add to a sum
   * of a million terms in any order, so that 0.1 + 0.2 fits 0.3.
   */
  private static final double ROUNDING = 1e-10;

  private static final Budget UNLIMITED = new Budget(new double[] {Double.POSITIVE_INFINITY});

  /** By epoch. The last repeats, and differs from the one before it. */
  private final double[] amounts;

  private final double largest;

  private Budget(double[] byEpoch) {
    int length = byEpoch.length;
    while (length > 1 && byEpoch[length - 2] == byEpoch[length - 1]) {
      length--;
    }
    amounts = Arrays.copyOf(byEpoch, length);
    largest = Arrays.stream(amounts).max().orElseThrow();
  }

  /** Returns a budget of one figure, or of one for each epoch from 0, of which the last repeats. */
  public static Budget of(double... byEpoch) {
    if (byEpoch.length == 0) {
      throw new InvalidInputException(
          "the budget is an empty list; give one figure, or one for each epoch");
    }
    if (byEpoch.length > Limits.HORIZON) {
      throw new InvalidInputException("a budget may list at most " + Limits.HORIZON + " epochs");
    }
    // Adding 0 turns -0.0 into 0.0.
    return new Budget(Arrays.stream(byEpoch).map(each -> Checks.budget(each) + 0.0).toArray());
  }

  /** Returns the budget of a model that has none: infinite in every epoch. */
  public static Budget unlimited() {
    return UNLIMITED;
  }

  /** Returns whether this is anything but {@link #unlimited()}. */
  public boolean isLimited() {
    return largest < Double.POSITIVE_INFINITY;
  }

  /** Returns an epoch's budget as it was given. Compare a spend with {@link #limit} instead. */
  public double at(int epoch) {
    if (epoch < 0) {
      throw new InvalidInputException("epochs are counted from 0, so there is no epoch " + epoch);
    }
    return amounts[Math.min(epoch, constantFrom())];
  }

  /** Returns the most that an epoch may spend: its budget, and one part in 10^10 for rounding. */
  public double limit(int epoch) {
    return at(epoch) * (1 + ROUNDING);
  }

  /** Returns whether an epoch may spend this much. */
  public boolean allows(double spend, int epoch) {
    return spend <= limit(epoch);
  }

  /** Returns what a spend leaves of an epoch's budget: 0 if it is all, but for rounding. */
  public double left(double spend, int epoch) {
    return spend >= at(epoch) * (1 - ROUNDING) ? 0 : at(epoch) - spend;
  }

  /** Returns the first epoch from which the budget no longer changes: 0 for a single figure. */
  public int constantFrom() {
    return amounts.length - 1;
  }

  /** Returns the largest budget of any epoch. */
  public double largest() {
    return largest;
  }

  /** Returns the largest {@link #limit} of any epoch. What spends more can never be done. */
  public double largestLimit() {
    return largest * (1 + ROUNDING);
  }

  /** Returns the budget of each epoch from 0 to {@link #constantFrom()}. */
  public double[] amounts() {
    return amounts.clone();
  }

  /** Returns this budget without the figures for a horizon's epoch and later ones. */
  Budget before(int horizon) {
    return horizon >= amounts.length ? this : new Budget(Arrays.copyOf(amounts, horizon));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Budget budget && Arrays.equals(amounts, budget.amounts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(amounts);
  }

  @Override
  public String toString() {
    return isLimited()
        ? Arrays.stream(amounts).mapToObj(Words::plain).collect(Collectors.joining(" then "))
        : "unlimited";
  }
}
