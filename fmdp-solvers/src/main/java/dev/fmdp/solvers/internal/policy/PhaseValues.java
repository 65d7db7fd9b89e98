package dev.fmdp.solvers.internal.policy;

import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Parameters;

/**
 * What a {@link GreedyPolicy} knows in one phase, which is a stretch of epochs: the value of each
 * state that its actions can lead to. Implementations are immutable.
 */
public interface PhaseValues {
  /**
   * Returns the legal action with the least Q: the epoch's cost, plus the value that it leads to.
   */
  Action bestAction(State state, int epoch);

  /** Returns that Q in epoch 0. */
  ActionValues actionValues(State state);

  /** Returns V at an inspection that follows this phase's acting and wear. */
  double inspected(State state, int epoch);

  /** Returns what {@link ControlVariate#expectedNext} does. */
  double expectedNext(Step step, int epoch);

  /** Returns the cost from a state at epoch 0, if this is the first phase. */
  default double costFrom(State state) {
    return inspected(state, 0);
  }

  /** Adds a constant to {@link #costFrom}, if these values are known only up to one. */
  default PhaseValues plus(double constant) {
    return this;
  }

  /** Returns the last epoch in which these values act differently than in the one before. */
  default int lastChange() {
    return 0;
  }

  /** Returns whether V is near enough to the true values to reduce a simulation's noise. */
  default boolean isControlVariate() {
    return true;
  }

  /** Adds these values to a policy's file, as the phase with this index among those listed. */
  Parameters addTo(Parameters saved, int index, int[] firstEpochs);
}
