package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.Budget;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.costs.Limit;

/**
 * Which epochs share a price. The first {@code epochs} are split into {@code phases}: single epochs
 * at first, and equal stretches after that if there are too few phases to go round. Unless a
 * horizon ends the model there, all later epochs are one more phase, the tail.
 *
 * @param discount the discount at which the assets' problems are solved
 * @param isLongRun whether only the tail counts, as under average cost
 * @param budget the model's, which decides the options that an epoch has
 */
record Schedule(
    int epochs, int phases, double discount, boolean hasTail, boolean isLongRun, Budget budget) {
  /**
   * Average cost is priced as its vanishing-discount limit. Nearer to 1, rounding would swamp the
   * differences between states.
   */
  private static final double NEARLY_ONE = 1 - 1e-9;

  static Schedule of(Model model, int epochs, int phases) {
    return new Schedule(
        epochs,
        phases,
        discountOf(model),
        model.objective().horizon().isEmpty(),
        model.objective().isAverage(),
        model.budget());
  }

  static double discountOf(Model model) {
    return model.objective().isAverage() ? NEARLY_ONE : model.discount();
  }

  /** Returns the number of prices that each limit has. */
  int priceCount() {
    return phases + (hasTail ? 1 : 0);
  }

  /** Returns an epoch's phase; the tail's is {@code phases}. */
  int phase(int epoch) {
    int single = phases / 2;
    if (epoch >= epochs) {
      return phases;
    }
    return epoch < single
        ? epoch
        : single + (int) ((long) (epoch - single) * (phases - single) / (epochs - single));
  }

  /** Returns where a limit's price in an epoch stands among all the prices. */
  int index(int limit, int epoch) {
    return limit * priceCount() + phase(epoch);
  }

  /** Returns the most that one option may spend in an epoch; for the tail, in any of its epochs. */
  double mostSpend(int epoch) {
    double most = budget.limit(epoch);
    for (int later = epoch + 1; epoch >= epochs && later <= budget.constantFrom(); later++) {
      most = Math.max(most, budget.limit(later));
    }
    return most;
  }

  /**
   * Returns a limit's limit in an epoch. The tail has one price, so its limit is the discounted
   * mean over its epochs.
   */
  double limit(Limit limit, int epoch) {
    if (epoch < epochs) {
      return limit.amount().applyAsDouble(epoch);
    }
    double mean = limit.amount().applyAsDouble(budget.constantFrom());
    for (int earlier = budget.constantFrom() - 1; earlier >= epochs; earlier--) {
      mean = (1 - discount) * limit.amount().applyAsDouble(earlier) + discount * mean;
    }
    return mean;
  }

  /** Returns the schedule with only the tail, for a model that has one. */
  Schedule tailOnly() {
    return new Schedule(0, 0, discount, true, isLongRun, budget);
  }
}
