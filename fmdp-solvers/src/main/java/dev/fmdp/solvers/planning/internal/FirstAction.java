package dev.fmdp.solvers.planning.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.internal.policy.ControlVariate;
import java.util.Optional;

/** Takes a given action in the first epoch's known state, and otherwise follows a policy. */
public record FirstAction(State start, Action action, Policy policy)
    implements Policy, ControlVariate.Source {
  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    return epoch == 0 && state.equals(start) ? action : policy.recommend(state, epoch);
  }

  @Override
  public int stationaryFrom() {
    return Math.max(1, policy.stationaryFrom());
  }

  @Override
  public Optional<ControlVariate> controlVariate(Model model) {
    return policy instanceof ControlVariate.Source source
        ? source.controlVariate(model)
        : Optional.empty();
  }
}
