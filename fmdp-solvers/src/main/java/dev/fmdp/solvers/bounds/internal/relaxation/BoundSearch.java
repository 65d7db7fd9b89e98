package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.StopReason;

/** Raises a bound and improves a policy together, by the method that suits a layout. */
public interface BoundSearch {
  /**
   * What the user asked for.
   *
   * @param width the width, or 0 to choose
   * @param phases the number of phases, or 0 to choose
   * @param gap the gap to stop at, or 0
   * @param tolerance the share of the bound that cooling may leave
   * @param steps the most L-BFGS steps at one level
   * @param seconds the time limit, or 0
   */
  record Targets(int width, int phases, double gap, double tolerance, int steps, double seconds) {}

  /** Returns the least time that a run takes, or infinity if it would not fit in memory. */
  double firstSeconds();

  /** Runs the search, and says why it stopped. It refuses what would not fit in memory. */
  StopReason run(BestPolicy policies);

  /** Returns the best bound proven; costs are not negative, so it is at least 0. */
  double proven();

  /** Returns the prices of money that proved it. */
  BudgetPrices budgetPrices();

  /** Returns the L-BFGS steps taken. */
  int steps();

  /** Returns the terms and phases of the bound, to end "Proved its bound with". */
  String description();
}
