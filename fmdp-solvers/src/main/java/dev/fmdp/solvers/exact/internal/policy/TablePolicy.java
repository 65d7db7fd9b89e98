package dev.fmdp.solvers.exact.internal.policy;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.exact.internal.graph.GraphPlan;
import dev.fmdp.solvers.exact.internal.space.Grid;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A policy that looks up its action and its value. Its parameters describe their own layout, so a
 * saved policy does not depend on how a release merges states:
 *
 * <ul>
 *   <li>{@code groups} and {@code surcharges}: for each component and state, its group and what it
 *       adds to the value;
 *   <li>{@code values} and {@code choices}: for each joint group, the first component the most
 *       significant, its value and the number of its action;
 *   <li>{@code actions}: for each distinct action and component, the index of its option;
 *   <li>{@code epochs}, only if the actions depend on the epoch: {@code choices} then holds several
 *       tables in a row, and this has the epoch from which each holds. The values are epoch 0's;
 *   <li>{@code next} and {@code guides}, only if some states that wear never leads to have the
 *       group -1: the values of epoch 1, and those of each table's {@link GuidedActions}.
 * </ul>
 *
 * <p>The policy of a solve that was cancelled before its first sweep has no parameters.
 */
public final class TablePolicy implements Policy {
  /** An array is copied as it is stored and read, and again as it is written as text. */
  private static final int COPIES_TO_SAVE = 4;

  private final Model model;
  private final double[] groups;
  private final double[] surcharges;
  private final Grid grid;
  private final double[] values;
  private final ActionSchedule actions;

  private final @Nullable SkippedStates skipped;

  private TablePolicy(
      Model model,
      double[] groups,
      double[] surcharges,
      double[] values,
      ActionSchedule actions,
      @Nullable SkippedStates skipped) {
    this.skipped = skipped;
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

  /**
   * Returns the policy with these values and actions, by joint state of the space. If that skips
   * states, the tables are {@link GuidedActions}, and {@code next} has the values of epoch 1.
   */
  public static TablePolicy of(
      StateSpace space, double[] values, double[] next, ActionSchedule actions) {
    int n = space.model().stateCount();
    double[] groups = new double[space.model().size() * n];
    double[] surcharges = new double[groups.length];
    Arrays.setAll(groups, i -> space.component(i / n).groupOf(i % n));
    // A surcharge is paid once, so it adds nothing to an average.
    if (!space.model().objective().isAverage()) {
      Arrays.setAll(surcharges, i -> space.surcharge(i / n, i % n));
    }
    SkippedStates skipped = null;
    if (space.skipsStates()) {
      List<double[]> guides =
          actions.tables.stream().map(table -> ((GuidedActions) table).guide).toList();
      skipped = new SkippedStates(space.model(), space.groups(), actions, next, guides);
    }
    return new TablePolicy(space.model(), groups, surcharges, values, actions, skipped);
  }

  /** Returns the policy that never acts, and knows no values. */
  public static Policy idle(Model model) {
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
    boolean skips = parameters.names().contains("next") && size <= GraphPlan.MOST_COMPONENTS;
    int n = model.stateCount();
    double[] listed =
        IntStream.range(0, groups.length)
            .filter(
                i -> !skips || groups[i] != -1 || ModelCosts.wearLeadsTo(model.type(i / n), i % n))
            .mapToDouble(i -> groups[i])
            .toArray();
    requireIndices("groups", listed, n);
    ActionSchedule actions = restoreActions(parameters, size, values.length);
    TablePolicy policy =
        new TablePolicy(
            model,
            groups,
            parameters.get("surcharges", groups.length),
            values,
            actions,
            skips ? restoreSkipped(model, parameters, actions, values.length) : null);
    if (policy.grid.count() != values.length) {
      throw new InvalidInputException(
          "the policy does not fit its model: 'values' and 'groups' disagree on the states");
    }
    return policy;
  }

  private static SkippedStates restoreSkipped(
      Model model, Parameters parameters, ActionSchedule actions, int states) {
    int n = model.stateCount();
    double[] groups = parameters.get("groups");
    int[][] groupOf = new int[model.size()][];
    Arrays.setAll(
        groupOf,
        k -> Arrays.stream(groups, k * n, (k + 1) * n).mapToInt(group -> (int) group).toArray());
    double[] joined = parameters.get("guides", actions.tables.size() * states);
    List<double[]> guides =
        IntStream.range(0, actions.tables.size())
            .mapToObj(table -> Arrays.copyOfRange(joined, table * states, (table + 1) * states))
            .toList();
    return new SkippedStates(model, groupOf, actions, parameters.get("next", states), guides);
  }

  private static ActionSchedule restoreActions(Parameters parameters, int size, int states) {
    double[] epochs =
        parameters.names().contains("epochs") ? parameters.get("epochs") : new double[] {0};
    requireIndices("epochs", epochs, Integer.MAX_VALUE);
    if (epochs.length == 0
        || epochs[0] != 0
        || IntStream.range(1, epochs.length).anyMatch(i -> epochs[i] <= epochs[i - 1])) {
      throw new InvalidInputException(
          "the policy does not fit its model: 'epochs' must rise from 0");
    }
    double[] choices =
        parameters.get("choices", (int) Math.min(Integer.MAX_VALUE, (long) epochs.length * states));
    double[] options = parameters.get("actions");
    requireIndices("choices", choices, options.length / size);
    requireIndices("actions", options, Integer.MAX_VALUE);
    List<IntFunction<Action>> tables =
        IntStream.range(0, epochs.length)
            .<IntFunction<Action>>mapToObj(
                table ->
                    state -> {
                      int first = size * (int) choices[table * states + state];
                      int[] action = new int[size];
                      Arrays.setAll(action, k -> (int) options[first + k]);
                      return Action.of(action);
                    })
            .toList();
    return new ActionSchedule(
        Arrays.stream(epochs).mapToInt(epoch -> (int) epoch).toArray(), tables);
  }

  private static void requireIndices(String name, double[] numbers, int limit) {
    for (double number : numbers) {
      if (!(number >= 0 && number < limit && number == Math.rint(number))) {
        throw new InvalidInputException(
            "the policy does not fit its model: '" + name + "' cannot hold " + number);
      }
    }
  }

  /** Returns whether this policy lists a value for every state of another model's space. */
  public boolean covers(StateSpace other) {
    int n = model.stateCount();
    return other.model().size() == model.size()
        && other.model().stateCount() == n
        && IntStream.range(0, groups.length)
            .allMatch(i -> groups[i] >= 0 || other.component(i / n).groupOf(i % n) < 0);
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    int index = index(state);
    Action action =
        index < 0 && skipped != null
            ? skipped.recommend(state, Math.max(0, epoch))
            : actions.get(index, epoch);
    model.check(state, action, Math.max(0, epoch));
    return action;
  }

  @Override
  public int stationaryFrom() {
    return actions.stationaryFrom();
  }

  @Override
  public OptionalDouble value(State state) {
    int index = index(state);
    if (index < 0 && skipped != null) {
      return OptionalDouble.of(skipped.value(state));
    }
    double value = values[index];
    for (int k = 0; k < model.size(); k++) {
      value += surcharges[k * model.stateCount() + state.get(k)];
    }
    return OptionalDouble.of(value);
  }

  /** Returns -1 for a state that is skipped. */
  private int index(State state) {
    model.check(state);
    int[] digits = new int[model.size()];
    Arrays.setAll(digits, k -> (int) groups[k * model.stateCount() + state.get(k)]);
    return skipped != null && Arrays.stream(digits).anyMatch(group -> group < 0)
        ? -1
        : grid.index(digits);
  }

  @Override
  public Parameters parameters() {
    Map<Action, Integer> numbers = new LinkedHashMap<>();
    int states = values.length;
    double entries = (double) states * actions.tables.size() * (skipped == null ? 1 : 2);
    Limits.requireMemory(
        COPIES_TO_SAVE * Double.BYTES * entries,
        "saving this policy",
        "save one from the solver dual or fvi");
    double[] choices = new double[Math.multiplyExact(states, actions.tables.size())];
    Arrays.setAll(
        choices,
        i ->
            numbers.computeIfAbsent(
                actions.tables.get(i / states).apply(i % states), action -> numbers.size()));
    double[] options =
        numbers.keySet().stream()
            .flatMapToInt(action -> Arrays.stream(action.toArray()))
            .asDoubleStream()
            .toArray();
    Parameters parameters =
        Parameters.none()
            .with("groups", groups)
            .with("surcharges", surcharges)
            .with("values", values)
            .with("choices", choices)
            .with("actions", options);
    if (skipped != null) {
      double[] guides = skipped.guides.stream().flatMapToDouble(Arrays::stream).toArray();
      parameters = parameters.with("next", skipped.next).with("guides", guides);
    }
    return actions.tables.size() == 1
        ? parameters
        : parameters.with("epochs", Arrays.stream(actions.firstEpochs).asDoubleStream().toArray());
  }
}
