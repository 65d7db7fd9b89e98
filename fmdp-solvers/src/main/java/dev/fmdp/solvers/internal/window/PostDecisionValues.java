package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.internal.chain.ActionSearch;
import dev.fmdp.solvers.internal.chain.ChainActionValues;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.policy.ActionValues;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.policy.PhaseValues;
import java.util.Arrays;

/**
 * A phase's values as sums over windows: U of the state z straight after acting (a post-decision
 * value function; Powell, <i>Approximate Dynamic Programming</i>, chapter 4), and V of the
 * inspection that follows, with U near discount E[V].
 */
public final class PostDecisionValues implements PhaseValues {
  /** The array that marks a saved policy as one with such values. */
  public static final String KEY = "firstEpochs";

  private static final double[] CERTAIN = {1};

  /** No solve is wider, and it keeps a damaged file from asking for vast tables. */
  private static final int WIDEST = 24;

  private final WindowBasis basis;
  private final double[] inspected;
  private final double[] afterAction;

  /** Added to V. All phases of a policy have the same. */
  private final double constant;

  private final ActionSearch search;

  /** Takes ownership of the weights. */
  public PostDecisionValues(
      WindowBasis basis, double[] inspected, double[] afterAction, double constant) {
    this.basis = basis;
    this.inspected = inspected;
    this.afterAction = afterAction;
    this.constant = constant;
    search = new ActionSearch(basis.model(), basis.sites(), basis.afterAction().width());
  }

  /** Rebuilds a saved policy with such values. */
  public static GreedyPolicy restore(Model model, Parameters saved) {
    double[] widths = saved.get("widths", 2);
    int widest = Math.min(WIDEST, model.size());
    int width = GreedyPolicy.whole("widths", widths[0], 1, widest);
    WindowBasis basis;
    try {
      basis = new WindowBasis(model, width, GreedyPolicy.whole("widths", widths[1], width, widest));
    } catch (ArithmeticException tooManyWeights) {
      throw new InvalidInputException(
          "the policy does not fit its model: its widths cannot be " + widths[1]);
    }
    return GreedyPolicy.restore(
        model,
        saved.get(KEY),
        0,
        i ->
            new PostDecisionValues(
                basis,
                saved.get("values" + i, basis.inspected().size()),
                saved.get("afterValues" + i, basis.afterAction().size()),
                saved.get("constant", 1)[0]));
  }

  @Override
  public Parameters addTo(Parameters saved, int index, int[] firstEpochs) {
    return saved
        .with("widths", basis.inspected().width(), basis.afterAction().width())
        .with(KEY, Arrays.stream(firstEpochs).asDoubleStream().toArray())
        .with("constant", constant)
        .with("values" + index, inspected)
        .with("afterValues" + index, afterAction);
  }

  @Override
  public Action bestAction(State state, int epoch) {
    return search.best(state, epoch, basis.afterAction().future(afterAction), 1).action();
  }

  @Override
  public ActionValues actionValues(State state) {
    return new ChainActionValues(search, state, basis.afterAction().future(afterAction), 1);
  }

  @Override
  public PostDecisionValues plus(double shift) {
    return new PostDecisionValues(basis, inspected, afterAction, constant + shift);
  }

  @Override
  public double inspected(State state, int epoch) {
    return constant + basis.inspected().sum(inspected, basis.digits(state));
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
    double luck =
        basis.afterAction().sum(afterAction, after)
            - basis.afterAction().expectation(afterAction, outcomes);
    return constant + basis.inspected().expectation(inspected, wear) - luck / model.discount();
  }
}
