package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.internal.ControlVariate;
import dev.fmdp.solvers.internal.chain.ActionSearch;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Takes the action with the least cost + E[U(z)], where U is a sum over windows of the state z
 * straight after acting (a post-decision value function). U may change in stages with the epoch.
 */
public final class PostDecisionPolicy implements Policy, ControlVariate.Source {
  private static final String FIRST_EPOCHS = "firstEpochs";
  private static final int WIDEST = 24;

  private final WindowBasis basis;
  private final ActionSearch search;
  private final int[] firstEpochs;
  private final double[][] afterValues;
  private final ValuePair values;

  /**
   * Takes ownership of the arrays.
   *
   * @param firstEpochs the epoch from which each U holds, rising from 0
   * @param values the policy's own estimate of its values
   */
  public PostDecisionPolicy(
      WindowBasis basis, int[] firstEpochs, double[][] afterValues, ValuePair values) {
    this.basis = basis;
    this.firstEpochs = firstEpochs;
    this.afterValues = afterValues;
    this.values = values;
    search = new ActionSearch(basis.model(), basis.sites(), basis.afterAction().width());
  }

  /** Returns whether these are the parameters of such a policy. */
  public static boolean isSavedIn(Parameters parameters) {
    return parameters.names().contains(FIRST_EPOCHS);
  }

  /** Rebuilds a policy from its {@link #parameters()}. */
  public static PostDecisionPolicy restore(Model model, Parameters parameters) {
    double[] widths = parameters.get("widths", 2);
    int stateWidth = whole("widths", widths[0], 1, Math.min(WIDEST, model.size()));
    int afterWidth = whole("widths", widths[1], stateWidth, Math.min(WIDEST, model.size()));
    // Before anything of that size is laid out.
    if (Math.pow(model.stateCount(), afterWidth) * model.size() > Integer.MAX_VALUE) {
      throw misfit("widths", afterWidth);
    }
    WindowBasis basis = new WindowBasis(model, stateWidth, afterWidth);
    double[] epochs = parameters.get(FIRST_EPOCHS);
    int[] firstEpochs = new int[epochs.length];
    double[][] afterValues = new double[epochs.length][];
    for (int i = 0; i < epochs.length; i++) {
      firstEpochs[i] =
          whole(
              FIRST_EPOCHS,
              epochs[i],
              i == 0 ? 0 : firstEpochs[i - 1] + 1,
              i == 0 ? 0 : Integer.MAX_VALUE);
      afterValues[i] = parameters.get("afterValues" + i, basis.afterAction().size());
    }
    int paired = whole("pairedWith", parameters.get("pairedWith", 1)[0], 0, epochs.length - 1);
    return new PostDecisionPolicy(
        basis,
        firstEpochs,
        afterValues,
        new ValuePair(
            basis,
            parameters.get("values", basis.inspected().size()),
            afterValues[paired],
            parameters.get("constant", 1)[0]));
  }

  private static int whole(String name, double number, int least, int most) {
    if (number != (int) number || number < least || number > most) {
      throw misfit(name, number);
    }
    return (int) number;
  }

  private static InvalidInputException misfit(String name, double number) {
    return new InvalidInputException(
        "the policy does not fit its model: '" + name + "' cannot hold " + number);
  }

  /** Returns this policy with its values moved by a constant, to be {@code value} in a state. */
  public PostDecisionPolicy anchored(State state, double value) {
    return new PostDecisionPolicy(basis, firstEpochs, afterValues, values.anchored(state, value));
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    return choose(state, epoch).action();
  }

  /** Returns the action, and its cost + E[U]. */
  public ActionSearch.Choice choose(State state, int epoch) {
    basis.model().check(state);
    int found = Arrays.binarySearch(firstEpochs, epoch);
    double[] weights = afterValues[found >= 0 ? found : Math.max(0, -found - 2)];
    return search.best(state, epoch, basis.afterAction().future(weights), 1);
  }

  @Override
  public int stationaryFrom() {
    return Math.max(firstEpochs[firstEpochs.length - 1], basis.model().budget().constantFrom());
  }

  @Override
  public OptionalDouble value(State state) {
    basis.model().check(state);
    return basis.model().objective().isAverage()
        ? OptionalDouble.empty()
        : OptionalDouble.of(values.value(state, 0));
  }

  @Override
  public Optional<ControlVariate> controlVariate(Model model) {
    return model.equals(basis.model()) && model.discount() > 0
        ? Optional.of(values)
        : Optional.empty();
  }

  @Override
  public Parameters parameters() {
    Parameters parameters =
        Parameters.none()
            .with("widths", basis.inspected().width(), basis.afterAction().width())
            .with(FIRST_EPOCHS, Arrays.stream(firstEpochs).asDoubleStream().toArray())
            .with("constant", values.constant)
            .with("values", values.inspected)
            .with("pairedWith", Arrays.asList(afterValues).indexOf(values.afterAction));
    for (int i = 0; i < afterValues.length; i++) {
      parameters = parameters.with("afterValues" + i, afterValues[i]);
    }
    return parameters;
  }
}
