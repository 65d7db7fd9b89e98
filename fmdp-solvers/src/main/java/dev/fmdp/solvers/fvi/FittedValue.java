package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Action;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.internal.ActionValues;
import dev.fmdp.solvers.internal.chain.ActionSearch;
import dev.fmdp.solvers.internal.window.GreedyPolicy;
import dev.fmdp.solvers.internal.window.WindowValue;
import java.util.Optional;
import java.util.Set;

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
    ActionSearch.Choice best =
        isAtRisk(epoch)
            ? new FailureSearch(lookahead(state), epoch).best()
            : sum.search().best(state, epoch, sum, model.discount());
    return new ActionSearch.Choice(
        state, best.action(), best.value() + model.discount() * sum.constant());
  }

  /** Returns the same Q in epoch 0, for any action. It was fitted with every term of the model. */
  ActionValues actionValues(State state) {
    ActionValues local = new GreedyPolicy(sum).actionValues(state);
    return new ActionValues() {
      @Override
      public Set<Feature> blindTo() {
        return Set.of();
      }

      @Override
      public Changes around(Action action) {
        if (!isAtRisk(0)) {
          return local.around(action);
        }
        Lookahead.Trial trial = lookahead(state).new Trial(action);
        return (component, option) -> trial.qWith(component, option) - trial.q();
      }

      @Override
      public Optional<Action> bestGiven(int[] fixed) {
        return isAtRisk(0) ? Optional.empty() : local.bestGiven(fixed);
      }
    };
  }

  /** No penalty falls due at the horizon. */
  private boolean isAtRisk(int epoch) {
    return failures.isPresent() && model().discount() > 0 && model().objective().plays(epoch + 1);
  }

  private Lookahead lookahead(State state) {
    Failures count = failures.orElseThrow();
    return new Lookahead(sum, count, count.withPenalty(byCount), state);
  }
}
