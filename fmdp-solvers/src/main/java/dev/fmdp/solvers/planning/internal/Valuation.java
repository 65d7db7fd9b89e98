package dev.fmdp.solvers.planning.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Budget;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.model.Terms;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.evaluation.internal.Workloads;
import dev.fmdp.solvers.exact.ExactEvaluation;
import dev.fmdp.solvers.exact.ExactSolver;
import dev.fmdp.solvers.exact.internal.policy.TablePolicy;
import dev.fmdp.solvers.internal.ActionValues;
import dev.fmdp.solvers.internal.SharedCost;
import dev.fmdp.solvers.internal.single.Standalone;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The best Q to be had for a policy at a request's start.
 *
 * @param basis where the values come from, as a sentence
 * @param own whether they are the policy's, and not a stand-in
 */
public record Valuation(ActionValues values, String basis, boolean own) {
  /** The most joint states over which a table's expectation is summed. */
  private static final double MOST_STATES = 2e6;

  private static final String EXACT = "The figures are exact.";
  private static final String OWN = "The figures are estimates from the policy's own values.";
  private static final String ALONE =
      "The figures are rough: each component is valued as if it stood alone, with no limit on"
          + " later work.";

  /** Takes the policy's own values, or else exact ones if they are cheap, or else a stand-in. */
  public static Valuation of(Policy policy, SolveRequest request) {
    Model model = request.model();
    State state = request.start();
    // A policy's own values are a sum over windows, which cannot hold a system failure.
    boolean canFail = model.terms().systemFailure().isPresent();
    Optional<ToDoubleFunction<State>> exact =
        policy instanceof ActionValues.Source && !canFail
            ? Optional.empty()
            : nextValue(policy, request);
    if (exact.isPresent()) {
      return new Valuation(new ListedValues(model, state, exact.get()), EXACT, true);
    }
    String caveat = canFail ? " They may leave out the risk of a system failure." : "";
    return policy instanceof ActionValues.Source source
        ? new Valuation(source.actionValues(state), OWN + caveat, true)
        : new Valuation(action -> alone(model, state, action), ALONE + caveat, false);
  }

  /** Returns the policy's exact cost from epoch 1, where that is cheap. */
  private static Optional<ToDoubleFunction<State>> nextValue(Policy policy, SolveRequest request) {
    Model model = request.model();
    if (model.objective().isAverage() || Math.pow(model.stateCount(), model.size()) > MOST_STATES) {
      return Optional.empty();
    }
    if (!model.objective().plays(1)) {
      return Optional.of(model.pricing()::finalCost);
    }
    if (policy instanceof TablePolicy
        && model.objective().isDiscounted()
        && !model.objective().isFinite()
        && policy.stationaryFrom() == 0
        && model.budget().constantFrom() == 0) {
      return Optional.of(state -> policy.value(state).orElseThrow());
    }
    if (Workloads.everyState(model) * (1.0 + policy.stationaryFrom()) > Workloads.CHEAP_LISTING
        || !new ExactSolver().supports().containsAll(model.features())) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          ExactEvaluation.of(
              fromNextEpoch(model), new Later(policy), request.workers(), request.monitor()));
    } catch (TooLargeException e) {
      return Optional.empty();
    }
  }

  private static Model fromNextEpoch(Model model) {
    Terms terms = model.terms();
    if (terms.horizon().isPresent()) {
      terms = terms.withHorizon(terms.horizon().getAsInt() - 1);
    }
    if (model.budget().constantFrom() > 0) {
      double[] amounts = model.budget().amounts();
      terms = terms.withBudget(Budget.of(Arrays.copyOfRange(amounts, 1, amounts.length)));
    }
    return model.toBuilder().terms(terms).build();
  }

  /** A policy with its epochs counted from the next. */
  private record Later(Policy policy) implements Policy {
    @Override
    public Action recommend(State state) {
      return recommend(state, 0);
    }

    @Override
    public Action recommend(State state, int epoch) {
      return policy.recommend(state, epoch + 1);
    }

    @Override
    public int stationaryFrom() {
      return Math.max(0, policy.stationaryFrom() - 1);
    }
  }

  private static ActionValues.Changes alone(Model model, State state, Action action) {
    double[][] after = Standalone.afterAction(model, Standalone.values(model));
    SharedCost shared = new SharedCost(model, action);
    return (k, option) -> {
      List<Option> options = model.options(k, state.get(k));
      double change =
          shared.change(k, option)
              + model.optionCost(k, state.get(k), option)
              - model.optionCost(k, state.get(k), action.get(k));
      for (int to = 0; to < after[k].length; to++) {
        change +=
            after[k][to]
                * (options.get(option).probability(to)
                    - options.get(action.get(k)).probability(to));
      }
      return change;
    };
  }
}
