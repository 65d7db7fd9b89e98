package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.internal.ControlVariate;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import java.util.Arrays;

/** V of the state at inspection, with a U of the state after acting that is near discount E[V]. */
public final class ValuePair implements ControlVariate {
  private static final double[] CERTAIN = {1};

  private final WindowBasis basis;
  final double[] inspected;
  final double[] afterAction;

  /** Added to V. */
  final double constant;

  /** Takes ownership of the weights. */
  public ValuePair(WindowBasis basis, double[] inspected, double[] afterAction, double constant) {
    this.basis = basis;
    this.inspected = inspected;
    this.afterAction = afterAction;
    this.constant = constant;
  }

  ValuePair anchored(State state, double value) {
    return new ValuePair(basis, inspected, afterAction, constant + value - value(state, 0));
  }

  @Override
  public double value(State state, int epoch) {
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
