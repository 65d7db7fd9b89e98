package dev.fmdp.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What an epoch costs: each component's option, and a set-up for each run of acting neighbours.
 *
 * <p>A solver that works along the line takes the cost in parts. It is the sum over components of
 * {@link Model#optionCost} and, for those that act, {@link #setup}; plus {@link #closedRun} when
 * all of them act.
 */
public final class Pricing {
  private final Model model;

  Pricing(Model model) {
    this.model = model;
  }

  /** Returns one epoch's cost, for an action that is known to be legal. */
  double total(State state, Action action) {
    double cost = model.setupCost() * model.runCount(action);
    for (int k = 0; k < model.size(); k++) {
      cost += model.optionCost(k, state.get(k), action.get(k));
    }
    return cost;
  }

  /** Returns one epoch's cost in its parts, and refuses an action that is not legal. */
  public EpochCost breakdown(State state, Action action) {
    model.check(state, action);
    IntToDoubleFunction option = k -> model.optionCost(k, state.get(k), action.get(k));
    List<EpochCost.Run> runs =
        model.runs(action).stream()
            .map(
                run ->
                    new EpochCost.Run(
                        run,
                        run.stream().mapToDouble(option::applyAsDouble).sum(),
                        model.setupCost()))
            .toList();
    double leftAlone =
        IntStream.range(0, model.size()).filter(k -> !action.acts(k)).mapToDouble(option).sum();
    return new EpochCost(runs, leftAlone, total(state, action));
  }

  /** Returns the set-up that an acting component pays, given whether the one before it acts. */
  public double setup(int component, boolean previousActs) {
    return previousActs && model.neighbour(component, -1) >= 0 ? 0 : model.setupCost();
  }

  /** Returns the set-up that no component pays when all act: a ring's one run has no first. */
  public double closedRun() {
    return model.setupCost() - setup(0, true);
  }

  /** Returns a bound on the cost of any one epoch. */
  public double dearestEpoch() {
    Map<ComponentType, Double> dearest = new HashMap<>();
    model
        .types()
        .forEach(
            type ->
                dearest.put(
                    type, type.options().stream().mapToDouble(Option::cost).max().orElseThrow()));
    double cost = model.setupCost() * Math.min(model.capacity(), model.size());
    for (Component each : model.components()) {
      cost += each.costScale() * Objects.requireNonNull(dearest.get(each.type()));
    }
    return cost;
  }
}
