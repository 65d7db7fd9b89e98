package dev.fmdp.solvers.internal.policy;

import dev.fmdp.model.Action;
import java.util.Arrays;
import java.util.Optional;

/** A policy's Q at epoch 0 in one state: an action's cost, plus the expected cost after it. */
public interface ActionValues {
  /** Marks a component whose option is not fixed. */
  int FREE = -1;

  /**
   * The change in Q when one component takes another option, whether or not that fits the limits.
   */
  interface Changes {
    double of(int component, int option);
  }

  /** Returns whether these values hold the later costs of visits and system failure. */
  default boolean seesWholeSystem() {
    return false;
  }

  /** Returns the action that has the fixed options, and leaves the other components alone. */
  static Action committed(int[] fixed) {
    return Action.of(Arrays.stream(fixed).map(option -> Math.max(0, option)).toArray());
  }

  /** Returns the changes from an action. */
  Changes around(Action action);

  /**
   * Searches for the best action with these options, by component. The caller checks the result.
   */
  default Optional<Action> bestGiven(int[] fixed) {
    return Optional.empty();
  }
}
