package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.internal.ActionValues;
import dev.fmdp.solvers.internal.Anchorable;
import dev.fmdp.solvers.internal.ControlVariate;
import dev.fmdp.solvers.internal.chain.ActionSearch;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Takes the action with the least cost + E[U(z)], where U is a sum over windows of the state z
 * straight after acting (a post-decision value function), and may change with the epoch.
 */
public final class PostDecisionPolicy
    implements Anchorable, ActionValues.Source, ControlVariate.Source {
  private final Model model;
  private final PhasedValues values;
  private final ActionSearch search;

  public PostDecisionPolicy(PhasedValues values) {
    this.values = values;
    model = values.basis().model();
    search = new ActionSearch(model, values.basis().sites(), values.basis().afterAction().width());
  }

  /** Returns whether these are the parameters of such a policy. */
  public static boolean isSavedIn(Parameters parameters) {
    return PhasedValues.isSavedIn(parameters);
  }

  /** Rebuilds a policy from its {@link #parameters()}. */
  public static PostDecisionPolicy restore(Model model, Parameters parameters) {
    return new PostDecisionPolicy(PhasedValues.restore(model, parameters));
  }

  @Override
  public PostDecisionPolicy anchored(State state, double value) {
    return new PostDecisionPolicy(values.anchored(state, value));
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    model.check(state);
    return search.best(state, epoch, values.future(epoch), 1).action();
  }

  @Override
  public ActionValues actionValues(State state) {
    WindowBasis basis = values.basis();
    return new WindowActionValues(
        model, basis.sites(), basis.afterAction().width(), state, values.future(0), 1);
  }

  @Override
  public int stationaryFrom() {
    return Math.max(values.lastChange(), model.budget().constantFrom());
  }

  @Override
  public OptionalDouble value(State state) {
    model.check(state);
    return model.objective().isAverage()
        ? OptionalDouble.empty()
        : OptionalDouble.of(values.value(state, 0));
  }

  @Override
  public Optional<ControlVariate> controlVariate(Model other) {
    return other.equals(model) && model.discount() > 0 ? Optional.of(values) : Optional.empty();
  }

  @Override
  public Parameters parameters() {
    return values.parameters();
  }
}
