package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.exact.internal.space.Grid;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A policy that looks up its action and its value. Its parameters describe their own layout, so a
 * saved policy does not depend on how a release merges states:
 *
 * <ul>
 *   <li>{@code groups} and {@code surcharges}: for each component and state, its group and what it
 *       adds to the value;
 *   <li>{@code values} and {@code choices}: for each joint group, the first component the most
 *       significant, its value and the number of its action;
 *   <li>{@code actions}: for each distinct action and component, the index of its option.
 * </ul>
 *
 * <p>The policy of a solve that was cancelled before its first sweep has no parameters.
 */
public final class TablePolicy implements Policy {
  private final Model model;
  private final double[] groups;
  private final double[] surcharges;
  private final Grid grid;
  private final double[] values;
  private final IntFunction<Action> actions;

  private TablePolicy(
      Model model,
      double[] groups,
      double[] surcharges,
      double[] values,
      IntFunction<Action> actions) {
    this.model = model;
    this.groups = groups;
    this.surcharges = surcharges;
    this.values = values;
    this.actions = actions;
    int n = model.stateCount();
    int[] counts = new int[model.size()];
    for (int i = 0; i < groups.length; i++) {
      counts[i / n] = Math.max(counts[i / n], (int) groups[i] + 1);
    }
    grid = new Grid(IntStream.range(0, counts.length).toArray(), counts);
  }

  public static TablePolicy of(StateSpace space, double[] values, IntFunction<Action> actions) {
    int n = space.model().stateCount();
    double[] groups = new double[space.model().size() * n];
    double[] surcharges = new double[groups.length];
    Arrays.setAll(groups, i -> space.component(i / n).groupOf(i % n));
    Arrays.setAll(surcharges, i -> space.surcharge(i / n, i % n));
    return new TablePolicy(space.model(), groups, surcharges, values, actions);
  }

  /** Returns the policy that never acts, and knows no values. */
  static Policy idle(Model model) {
    return state -> {
      model.check(state);
      return Action.none(model.size());
    };
  }

  public static Policy restore(Model model, Parameters parameters) {
    if (parameters.names().isEmpty()) {
      return idle(model);
    }
    int size = model.size();
    double[] groups = parameters.get("groups", size * model.stateCount());
    double[] values = parameters.get("values");
    double[] choices = parameters.get("choices", values.length);
    double[] options = parameters.get("actions");
    requireIndices("groups", groups, model.stateCount());
    requireIndices("choices", choices, options.length / size);
    requireIndices("actions", options, Integer.MAX_VALUE);
    IntFunction<Action> actions =
        index -> {
          int[] action = new int[size];
          Arrays.setAll(action, k -> (int) options[size * (int) choices[index] + k]);
          return Action.of(action);
        };
    TablePolicy policy =
        new TablePolicy(
            model, groups, parameters.get("surcharges", groups.length), values, actions);
    if (policy.grid.count() != values.length) {
      throw new InvalidInputException(
          "the policy does not fit its model: 'values' and 'groups' disagree on the states");
    }
    return policy;
  }

  private static void requireIndices(String name, double[] numbers, int limit) {
    for (double number : numbers) {
      if (!(number >= 0 && number < limit && number == Math.rint(number))) {
        throw new InvalidInputException(
            "the policy does not fit its model: '" + name + "' cannot hold " + number);
      }
    }
  }

  /** Returns whether this policy has a value for every state of another model. */
  public boolean covers(Model other) {
    return other.size() == model.size() && other.stateCount() == model.stateCount();
  }

  @Override
  public Action recommend(State state) {
    Action action = actions.apply(index(state));
    model.check(state, action);
    return action;
  }

  @Override
  public OptionalDouble value(State state) {
    double value = values[index(state)];
    for (int k = 0; k < model.size(); k++) {
      value += surcharges[k * model.stateCount() + state.get(k)];
    }
    return OptionalDouble.of(value);
  }

  private int index(State state) {
    model.check(state);
    int[] digits = new int[model.size()];
    Arrays.setAll(digits, k -> (int) groups[k * model.stateCount() + state.get(k)]);
    return grid.index(digits);
  }

  @Override
  public Parameters parameters() {
    Map<Action, Integer> numbers = new LinkedHashMap<>();
    double[] choices = new double[values.length];
    Arrays.setAll(
        choices, i -> numbers.computeIfAbsent(actions.apply(i), action -> numbers.size()));
    double[] options =
        numbers.keySet().stream()
            .flatMapToInt(action -> Arrays.stream(action.toArray()))
            .asDoubleStream()
            .toArray();
    return Parameters.none()
        .with("groups", groups)
        .with("surcharges", surcharges)
        .with("values", values)
        .with("choices", choices)
        .with("actions", options);
  }
}
