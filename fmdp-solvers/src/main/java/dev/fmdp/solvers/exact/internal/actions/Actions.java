package dev.fmdp.solvers.exact.internal.actions;

import dev.fmdp.model.Action;
import java.util.function.IntFunction;

/** An action for every state at inspection. Improve or fill it before asking for expectations. */
public interface Actions {
  /** Returns a view of the actions, by state, which follows later changes. */
  IntFunction<Action> actions();

  /** Returns a copy of the actions: the last copy again, if none has changed. */
  IntFunction<Action> snapshot();

  /** Returns the cost of each state's action, without the state's own. Do not change the array. */
  double[] costs();

  /** Returns the most terms that are added up for one expectation. */
  int termsPerExpectation();

  /** Limits what the minimum ranges over. */
  void limitSpend(double limit);

  /** Takes a legal action for each state, and may ask from several threads. */
  void fill(IntFunction<Action> policy);

  /**
   * Takes the best action in each state, given {@code future} by state after acting. {@code best}
   * holds the present action's cost plus its expected future, or else infinity, and is kept up to
   * date.
   */
  void improve(double[] future, double[] best);

  /** Sets {@code expected} to the expectation of {@code future} under each state's action. */
  void expect(double[] future, double[] expected);

  /**
   * Sets {@code least} to the least expectation of {@code future} under any action, costs apart.
   */
  void expectLeast(double[] future, double[] least);
}
