package dev.fmdp.burlap;

import burlap.mdp.singleagent.model.TransitionProb;
import dev.fmdp.model.Action;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A joint action in one state, as BURLAP sees it. */
final class JointAction implements burlap.mdp.core.action.Action {
  final Action action;

  /** Its transitions, once listed, if there was room to keep them. */
  @Nullable List<TransitionProb> kept;

  JointAction(Action action) {
    this.action = action;
  }

  @Override
  public String actionName() {
    return action.toString();
  }

  @Override
  public JointAction copy() {
    return this;
  }
}
