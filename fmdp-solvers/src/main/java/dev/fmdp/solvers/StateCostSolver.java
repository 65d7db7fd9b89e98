package dev.fmdp.solvers;

import dev.fmdp.model.State;
import java.util.function.ToDoubleFunction;

/** A solver that can add a cost of the whole state to each epoch, such as an exploration bonus. */
public interface StateCostSolver extends Solver {
  /**
   * Solves the model with {@code stateCost}, which may be negative, added to each epoch's cost. The
   * solution carries no bounds.
   */
  Solution solve(SolveRequest request, ToDoubleFunction<State> stateCost);
}
