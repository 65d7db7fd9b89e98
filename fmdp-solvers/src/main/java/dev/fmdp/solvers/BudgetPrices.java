package dev.fmdp.solvers;

import dev.fmdp.model.InvalidInputException;

/**
 * What one more unit of budget would save, from the start and in the units of the objective. These
 * are rates at the margin, such as the Lagrange multipliers of a bound, and are not proven.
 *
 * @param now the saving from one more unit in epoch 0 alone; 0 under average cost
 * @param everyEpoch the saving from one more unit in every epoch. For prices p(t) of money in epoch
 *     t, it is the sum of discount^t p(t), or under average cost the price in the long run
 */
public record BudgetPrices(double now, double everyEpoch) {
  /** Refuses a price that is negative or not finite, since more money never costs more. */
  public BudgetPrices {
    if (!(now >= 0 && everyEpoch >= 0 && Double.isFinite(now + everyEpoch))) {
      throw new InvalidInputException(
          "the prices of a budget must be 0 or more, not " + now + " and " + everyEpoch);
    }
  }
}
