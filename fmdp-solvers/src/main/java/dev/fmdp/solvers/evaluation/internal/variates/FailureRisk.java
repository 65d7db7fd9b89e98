package dev.fmdp.solvers.evaluation.internal.variates;

import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.solvers.internal.policy.ControlVariate;
import java.util.Optional;

/**
 * The penalty for a system failure, as a variate: a run pays for its chance, and not its draw.
 * Where failure is rare, the runs would otherwise seldom meet it.
 */
final class FailureRisk implements ControlVariate {
  /** The chance takes this many steps for each component at most; a larger margin is drawn. */
  private static final int WIDEST_MARGIN = 200;

  private final NextStates next;
  private final SystemFailure failure;

  private FailureRisk(NextStates next, SystemFailure failure) {
    this.next = next;
    this.failure = failure;
  }

  static Optional<ControlVariate> of(NextStates next) {
    Model model = next.model;
    return model
        .terms()
        .systemFailure()
        .filter(each -> Math.min(each.needs(), model.size() - each.needs()) <= WIDEST_MARGIN)
        .map(each -> new FailureRisk(next, each));
  }

  @Override
  public double value(State state, int epoch) {
    return next.model.objective().plays(epoch) ? next.model.pricing().stateCost(state) : 0;
  }

  @Override
  public double expectedNext(Step step, int epoch) {
    Model model = next.model;
    if (!model.objective().plays(epoch + 1)) {
      return 0;
    }
    int[] failedStates = failure.failedStates();
    double[] chances = new double[model.size()];
    // Given the states after acting, the components wear independently.
    for (int k = 0; k < chances.length; k++) {
      Degradation wear = model.type(k).degradation();
      int window = next.window(step, k, wear);
      for (int failed : failedStates) {
        chances[k] += wear.probability(window, failed);
      }
    }
    return failure.cost() * failure.chance(chances);
  }
}
