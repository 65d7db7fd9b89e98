package dev.fmdp.solvers.planning.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Budget;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Terms;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.evaluation.internal.Workloads;
import dev.fmdp.solvers.exact.ExactEvaluation;
import dev.fmdp.solvers.exact.internal.policy.TablePolicy;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.policy.ActionValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;

/** Exact Q on a small system: cost + discount E[V], summed over every next state. */
final class ListedValues implements ActionValues {
  /** The most actions times states at which every action is tried: a few seconds at worst. */
  private static final double MOST_WORK = 3e8;

  /** The most joint states over which an expectation is summed. */
  private static final double MOST_STATES = 2e6;

  private final Model model;
  private final Model unlimited;
  private final State state;
  private final ToDoubleFunction<State> nextValue;
  private final Map<State, Double> afterValues = new HashMap<>();

  private ListedValues(Model model, State state, ToDoubleFunction<State> nextValue) {
    this.model = model;
    unlimited = Limit.removedFrom(model);
    this.state = state;
    this.nextValue = nextValue;
  }

  /** Returns a policy's Q at the request's start, if that is cheap and ends in time. */
  static Optional<ActionValues> of(Policy policy, SolveRequest request) {
    return nextValue(policy, request)
        .map(next -> new ListedValues(request.model(), request.start(), next));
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
    if (!Workloads.isCheapExactly(model, policy, Workloads.CHEAP_LISTING)) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          ExactEvaluation.of(
              fromNextEpoch(model), new Later(policy), request.workers(), request.monitor()));
    } catch (TooLargeException | CancellationException e) {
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

  @Override
  public boolean seesWholeSystem() {
    return true;
  }

  @Override
  public Changes around(Action action) {
    double q = q(action);
    return (component, option) -> {
      int[] options = action.toArray();
      options[component] = option;
      return q(Action.of(options)) - q;
    };
  }

  @Override
  public Optional<Action> bestGiven(int[] fixed) {
    double most = MOST_WORK / Math.pow(model.stateCount(), model.size());
    List<Action> actions = new ArrayList<>();
    actions.add(ActionValues.committed(fixed));
    for (int k = 0; k < fixed.length && actions.size() <= most; k++) {
      for (Action known : fixed[k] == FREE ? List.copyOf(actions) : List.<Action>of()) {
        for (int option = 1; option < model.options(k, state.get(k)).size(); option++) {
          int[] options = known.toArray();
          options[k] = option;
          if (known.actingCount() < model.capacity()) {
            actions.add(Action.of(options));
          }
        }
      }
    }
    return actions.size() > most
        ? Optional.empty()
        : actions.stream()
            .filter(one -> model.allows(state, one, 0))
            .min(Comparator.comparingDouble(this::q));
  }

  private double q(Action action) {
    double cost = unlimited.cost(state, action);
    double[][] outcomes = new double[model.size()][];
    for (int k = 0; k < outcomes.length; k++) {

      outcomes[k] = model.options(k, state.get(k)).get(action.get(k)).outcome();
    }
    return cost
        + model.discount()
            * expect(
                outcomes,
                new int[outcomes.length],
                0,
                after -> afterValues.computeIfAbsent(after, this::afterWear));
  }

  private double afterWear(State after) {
    double[][] wear = new double[model.size()][];
    Arrays.setAll(wear, k -> model.type(k).degradation().row(model.window(k, after)));
    return expect(wear, new int[wear.length], 0, nextValue);
  }

  /** Sums over the independent draws of the components from {@code k} on. */
  private static double expect(
      double[][] rows, int[] levels, int k, ToDoubleFunction<State> value) {
    if (k == levels.length) {
      return value.applyAsDouble(State.of(levels));
    }
    double sum = 0;
    for (int to = 0; to < rows[k].length; to++) {
      if (rows[k][to] > 0) {
        levels[k] = to;
        sum += rows[k][to] * expect(rows, levels, k + 1, value);
      }
    }
    return sum;
  }
}
