package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.internal.ControlVariate;
import dev.fmdp.solvers.internal.chain.ActionSearch;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import java.util.Arrays;

/**
 * Value functions that change in phases with the epoch. A phase has U for the states straight after
 * acting in its epochs, and V for the inspections that follow them, with U near discount E[V].
 */
public final class PhasedValues implements ControlVariate {
  private static final double[] CERTAIN = {1};
  private static final String FIRST_EPOCHS = "firstEpochs";

  /** No solve is wider, and it keeps a damaged file from asking for vast tables. */
  private static final int WIDEST = 24;

  private final WindowBasis basis;
  private final int[] firstEpochs;
  private final double[][] inspected;
  private final double[][] afterAction;

  /** Added to every V. */
  private final double constant;

  /** Takes ownership of the arrays, which are by phase. The first epochs rise from 0. */
  public PhasedValues(
      WindowBasis basis,
      int[] firstEpochs,
      double[][] inspected,
      double[][] afterAction,
      double constant) {
    this.basis = basis;
    this.firstEpochs = firstEpochs;
    this.inspected = inspected;
    this.afterAction = afterAction;
    this.constant = constant;
  }

  static boolean isSavedIn(Parameters parameters) {
    return parameters.names().contains(FIRST_EPOCHS);
  }

  static PhasedValues restore(Model model, Parameters parameters) {
    double[] widths = parameters.get("widths", 2);
    int width = whole("widths", widths[0], 1, Math.min(WIDEST, model.size()));
    int afterWidth = whole("widths", widths[1], width, Math.min(WIDEST, model.size()));
    WindowBasis basis;
    try {
      basis = new WindowBasis(model, width, afterWidth);
    } catch (ArithmeticException tooManyWeights) {
      throw misfit("widths", afterWidth);
    }
    double[] epochs = parameters.get(FIRST_EPOCHS);
    int[] firstEpochs = new int[whole(FIRST_EPOCHS, epochs.length, 1, Integer.MAX_VALUE)];
    double[][] inspected = new double[epochs.length][];
    double[][] afterAction = new double[epochs.length][];
    for (int i = 0; i < epochs.length; i++) {
      firstEpochs[i] =
          whole(
              FIRST_EPOCHS,
              epochs[i],
              i == 0 ? 0 : firstEpochs[i - 1] + 1,
              i == 0 ? 0 : Integer.MAX_VALUE);
      inspected[i] = parameters.get("values" + i, basis.inspected().size());
      afterAction[i] = parameters.get("afterValues" + i, basis.afterAction().size());
    }
    return new PhasedValues(
        basis, firstEpochs, inspected, afterAction, parameters.get("constant", 1)[0]);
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

  Parameters parameters() {
    Parameters parameters =
        Parameters.none()
            .with("widths", basis.inspected().width(), basis.afterAction().width())
            .with(FIRST_EPOCHS, Arrays.stream(firstEpochs).asDoubleStream().toArray())
            .with("constant", constant);
    for (int i = 0; i < firstEpochs.length; i++) {
      parameters =
          parameters.with("values" + i, inspected[i]).with("afterValues" + i, afterAction[i]);
    }
    return parameters;
  }

  WindowBasis basis() {
    return basis;
  }

  int lastChange() {
    return firstEpochs[firstEpochs.length - 1];
  }

  private int phase(int epoch) {
    int found = Arrays.binarySearch(firstEpochs, epoch);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** Returns U in an epoch. */
  ActionSearch.Future future(int epoch) {
    return basis.afterAction().future(afterAction[phase(epoch)]);
  }

  /** Returns these functions moved by a constant, to be {@code value} in a state at epoch 0. */
  PhasedValues anchored(State state, double value) {
    return new PhasedValues(
        basis, firstEpochs, inspected, afterAction, constant + value - value(state, 0));
  }

  @Override
  public double value(State state, int epoch) {
    return constant + basis.inspected().sum(inspected[phase(epoch - 1)], basis.digits(state));
  }

  /**
   * E[V | z] takes out the luck of wear, and E[U] - U(z), whose mean is 0, most of the actions'.
   */
  @Override
  public double expectedNext(Step step, int epoch) {
    Model model = basis.model();
    Sites sites = basis.sites();
    SiteChoices[] choices = sites.menus(step.state());
    double[][] wear = new double[sites.count()][];
    double[][] outcomes = new double[sites.count()][];
    int[] after = new int[sites.count()];
    Arrays.fill(wear, CERTAIN);
    Arrays.fill(outcomes, CERTAIN);
    for (int k = 0; k < model.size(); k++) {
      int site = sites.site(k);
      wear[site] = model.type(k).degradation().row(model.window(k, step.afterAction()));
      outcomes[site] = choices[site].outcome(step.action().get(k));
      after[site] = Arrays.binarySearch(sites.statesAfterAction(site), step.afterAction().get(k));
    }
    double[] weights = afterAction[phase(epoch)];
    double luck =
        basis.afterAction().sum(weights, after)
            - basis.afterAction().expectation(weights, outcomes);
    return constant
        + basis.inspected().expectation(inspected[phase(epoch)], wear)
        - luck / model.discount();
  }
}
