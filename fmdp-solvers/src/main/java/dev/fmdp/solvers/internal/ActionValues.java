package dev.fmdp.solvers.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Feature;
import dev.fmdp.model.State;
import java.util.Optional;
import java.util.Set;

/** A policy's Q at epoch 0 in one state: an action's cost, plus the expected cost after it. */
public interface ActionValues {
  /** Marks a component whose option is not fixed. */
  int FREE = -1;

  /** A policy that has such values. */
  interface Source {
    ActionValues actionValues(State state);
  }

  /**
   * The change in Q when one component takes another option, whether or not that fits the limits.
   */
  interface Changes {
    double of(int component, int option);
  }

  /** Returns the terms whose effect on later epochs these values miss, as any local sum does. */
  default Set<Feature> blindTo() {
    return Set.of(Feature.SYSTEM_FAILURE, Feature.VISIT_COST);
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
