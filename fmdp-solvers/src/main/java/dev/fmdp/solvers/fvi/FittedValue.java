package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.internal.chain.ActionSearch;
import dev.fmdp.solvers.internal.window.WindowValue;
import java.util.Optional;

/**
 * A value function: a sum over windows, plus a function of the number failed if the system can
 * fail. It leaves out the penalty for a system failure in the state itself, which is known and so
 * needs no fitting. Immutable.
 */
final class FittedValue {
  final WindowValue sum;
  final Optional<Failures> failures;

  /** Empty if the system cannot fail. */
  final double[] byCount;

  FittedValue(WindowValue sum, Optional<Failures> failures, double[] byCount) {
    this.sum = sum;
    this.failures = failures;
    this.byCount = byCount;
  }

  /** Returns the function that is only a sum over windows. */
  static FittedValue of(WindowValue sum, Optional<Failures> failures) {
    return new FittedValue(sum, failures, new double[failures.map(f -> f.fatal() + 1).orElse(0)]);
  }

  Model model() {
    return sum.windows().model();
  }

  FittedValue plus(double shift) {
    return new FittedValue(sum.plus(shift), failures, byCount);
  }

  double at(State state) {
    return sum.at(state) + (failures.isEmpty() ? 0 : byCount[failures.get().in(state)]);
  }

  /** Returns an unbiased estimate of the function in the step's next state, without reading it. */
  double expectedNext(Step step) {
    return sum.expectedNext(step.state(), step.action())
        + (failures.isEmpty() ? 0 : failures.get().afterWear(byCount, step.afterAction()));
  }

  /**
   * Returns the best action in an epoch after which this function holds, and its Q: cost + discount
   * E[function + penalty for a system failure], less the penalty in {@code state} itself.
   */
  ActionSearch.Choice bestAction(State state, int epoch) {
    Model model = model();
    // No penalty falls due at the horizon.
    boolean atRisk =
        failures.isPresent()
            && model.discount() > 0
            && (!model.objective().isFinite() || model.objective().plays(epoch + 1));
    ActionSearch.Choice best =
        atRisk
            ? new FailureSearch(
                    new Lookahead(sum, failures.get(), failures.get().withPenalty(byCount), state),
                    epoch)
                .best()
            : sum.search().best(state, epoch, sum, model.discount());
    return new ActionSearch.Choice(
        state, best.action(), best.value() + model.discount() * sum.constant());
  }
}
