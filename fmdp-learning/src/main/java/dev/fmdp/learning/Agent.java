package dev.fmdp.learning;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Solution;
import java.util.List;

/**
 * A {@link Learner} at work on one system. Not thread-safe. Asking for its model, radii or solution
 * does not change what it goes on to do.
 */
public interface Agent {
  /** Returns a legal action for epoch 0. It may be one that explores. */
  Action recommend(State state);

  /**
   * Returns a legal action for an epoch, counted from 0 at the start of each episode. An agent that
   * supports a horizon or a budget must override this; by default the epoch does not matter.
   */
  default Action recommend(State state, int epoch) {
    return recommend(state);
  }

  /** Learns from one epoch, whose action need not be the one recommended. */
  void observe(Step step);

  /** Returns its best estimate of the system. */
  Model model();

  /** Returns the policy to follow if learning stopped now: a solution of {@link #model()}. */
  Solution solution();

  /**
   * Returns its estimate of each component's radius. In a network, that is 1 if it takes the
   * component's wear to depend on its links, and otherwise 0.
   */
  default List<Integer> radii() {
    return model().components().stream()
        .map(component -> component.type().degradation())
        .map(wear -> wear.countsNeighbours() ? 1 : wear.radius())
        .toList();
  }
}
