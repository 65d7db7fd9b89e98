package dev.fmdp.solvers;

import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import java.util.OptionalDouble;

/**
 * A rule that says what to do in every state. It is deterministic and safe to share between
 * threads.
 */
@FunctionalInterface
public interface Policy {
  /** Returns a legal action for the first epoch, which is epoch 0. */
  Action recommend(State state);

  /** Returns a legal action for an epoch, counted from 0. By default the epoch does not matter. */
  default Action recommend(State state, int epoch) {
    return recommend(state);
  }

  /** Returns the epoch from which the action no longer depends on the epoch. */
  default int stationaryFrom() {
    return 0;
  }

  /**
   * Returns the policy's own estimate of the cost from a state, if it has one. It is not a bound.
   */
  default OptionalDouble value(State state) {
    return OptionalDouble.empty();
  }

  /** Returns the numbers that a policy file keeps, for {@link Solver#restore} to read. */
  default Parameters parameters() {
    return Parameters.none();
  }
}
