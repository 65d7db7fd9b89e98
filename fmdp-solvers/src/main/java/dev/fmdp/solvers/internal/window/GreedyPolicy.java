package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.internal.ActionValues;
import dev.fmdp.solvers.internal.ControlVariate;
import java.util.Optional;
import java.util.OptionalDouble;

/** Takes the best action against a {@link WindowValue}, within each epoch's limits. */
public final class GreedyPolicy implements Policy, ActionValues.Source, ControlVariate.Source {
  /** No solver goes so wide; a file that says more is refused before anything is laid out. */
  private static final int WIDEST = 12;

  private final WindowValue function;

  public GreedyPolicy(WindowValue function) {
    this.function = function;
  }

  /** Rebuilds a policy from its {@link #parameters()}. */
  public static GreedyPolicy restore(Model model, Parameters parameters) {
    double width = parameters.get("width", 1)[0];
    if (width != (int) width || width < 1 || width > Math.min(WIDEST, model.size())) {
      throw new InvalidInputException("the policy does not fit its model: its width is " + width);
    }
    Windows windows = new Windows(model, (int) width);
    double[] weights = parameters.get("weights", model.size() * windows.patterns());
    return new GreedyPolicy(new WindowValue(windows, parameters.get("constant", 1)[0], weights));
  }

  public WindowValue function() {
    return function;
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    Model model = function.windows().model();
    model.check(state);
    return function.search().best(state, epoch, function, model.discount()).action();
  }

  @Override
  public ActionValues actionValues(State state) {
    Windows windows = function.windows();
    return new WindowActionValues(
        windows.model(),
        windows.sites(),
        windows.span(),
        state,
        function,
        windows.model().discount());
  }

  @Override
  public int stationaryFrom() {
    return function.windows().model().budget().constantFrom();
  }

  @Override
  public OptionalDouble value(State state) {
    function.windows().model().check(state);
    return OptionalDouble.of(function.at(state));
  }

  @Override
  public Optional<ControlVariate> controlVariate(Model model) {
    ControlVariate variate =
        new ControlVariate() {
          @Override
          public double value(State state, int epoch) {
            return function.at(state);
          }

          @Override
          public double expectedNext(Step step, int epoch) {
            return function.expectedNext(step.state(), step.action());
          }
        };
    return function.windows().model().equals(model) ? Optional.of(variate) : Optional.empty();
  }

  @Override
  public Parameters parameters() {
    return Parameters.none()
        .with("width", function.windows().width())
        .with("constant", function.constant())
        .with("weights", function.weights());
  }
}
