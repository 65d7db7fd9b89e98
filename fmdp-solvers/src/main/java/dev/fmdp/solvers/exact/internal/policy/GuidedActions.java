package dev.fmdp.solvers.exact.internal.policy;

import dev.fmdp.model.Action;
import java.util.function.IntFunction;

/**
 * A table of actions with its <em>guide</em>: the next epoch's values, up to a constant, that they
 * are the best for. The guide gives the action in a state that the table leaves out.
 */
public final class GuidedActions implements IntFunction<Action> {
  private final IntFunction<Action> actions;
  final double[] guide;

  public GuidedActions(IntFunction<Action> actions, double[] guide) {
    this.actions = actions;
    this.guide = guide;
  }

  @Override
  public Action apply(int state) {
    return actions.apply(state);
  }
}
