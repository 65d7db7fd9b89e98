package dev.fmdp.model;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What holds for a system as a whole: how its components stand, what may be done in an epoch, what
 * is paid beside the options' own costs, and what is minimised. A {@link Model} and a {@link
 * Template} each have one. Immutable: each {@code with} method returns a changed copy.
 */
public final class Terms {
  private static final int NO_LIMIT = -1;

  // Set only on a copy that has not yet been handed out.
  private Layout layout = Layout.LINE;
  private double discount = Double.NaN;
  private int capacity = NO_LIMIT;
  private double setupCost;

  private Terms() {}

  /** Returns a line with no set-up cost and no limit on capacity, which still needs a discount. */
  public static Terms defaults() {
    return new Terms();
  }

  private Terms with(Consumer<Terms> change) {
    Terms copy = new Terms();
    copy.layout = layout;
    copy.discount = discount;
    copy.capacity = capacity;
    copy.setupCost = setupCost;
    change.accept(copy);
    return copy;
  }

  /** Sets the layout. */
  public Terms withLayout(Layout layout) {
    return with(copy -> copy.layout = layout);
  }

  /** Sets the discount per epoch: at least 0 and below 1. */
  public Terms withDiscount(double discount) {
    return with(copy -> copy.discount = Checks.discount(discount));
  }

  /** Sets the most components that may act in one epoch (the paper's A). */
  public Terms withCapacity(int capacity) {
    return with(copy -> copy.capacity = Checks.capacity(capacity));
  }

  /** Lets any number of components act in one epoch. */
  public Terms withoutCapacity() {
    return with(copy -> copy.capacity = NO_LIMIT);
  }

  /** Sets the cost of each run of acting neighbours (the paper's rho). */
  public Terms withSetupCost(double setupCost) {
    return with(copy -> copy.setupCost = Checks.cost("setupCost", setupCost));
  }

  /** Returns whether the components form a line or a ring. */
  public Layout layout() {
    return layout;
  }

  /** Returns the weight of next epoch's cost against this one's, or NaN if none is set. */
  public double discount() {
    return discount;
  }

  /** Returns the most components that may act in one epoch, if there is a limit. */
  public OptionalInt capacity() {
    return capacity == NO_LIMIT ? OptionalInt.empty() : OptionalInt.of(capacity);
  }

  /** Returns the cost of each run of acting neighbours. */
  public double setupCost() {
    return setupCost;
  }

  /** Refuses terms that are incomplete. */
  void check() {
    if (Double.isNaN(discount)) {
      throw new InvalidInputException("the model needs a discount");
    }
  }

  /** Adding 0 turns -0.0 into 0.0. */
  private List<Object> values() {
    return List.of(layout, discount + 0.0, capacity, setupCost + 0.0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Terms terms && values().equals(terms.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }
}
