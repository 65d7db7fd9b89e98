package dev.fmdp.model;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What an epoch costs: each component's option, a set-up for each run of acting neighbours, the
 * visit if anything acts, and the system's failure if too few components work.
 *
 * <p>A solver that works along a line or ring takes the cost in parts. It is the sum over
 * components of {@link Model#optionCost} and, for those that act, {@link #setup}; plus {@link
 * #closedRun} when all of them act, {@link #visitCost} when any does, and {@link #stateCost}.
 *
 * <p>What an epoch spends of its {@link Budget} has the same parts, with {@link #optionSpend} for
 * the options and no {@link #stateCost}.
 */
public final class Pricing {
  private final Model model;

  Pricing(Model model) {
    this.model = model;
  }

  /** Returns one epoch's cost, for an action that is known to be legal. */
  double total(State state, Action action) {
    int runs = model.runCount(action);
    double cost = model.setupCost() * runs + (runs > 0 ? visitCost() : 0) + stateCost(state);
    for (int k = 0; k < model.size(); k++) {
      cost += model.optionCost(k, state.get(k), action.get(k));
    }
    return cost;
  }

  /**
   * Returns what an action takes from the budget: its options' spends, the set-ups and the visit.
   * The state must have those options, but the action need not fit the capacity or the budget.
   */
  public double spend(State state, Action action) {
    int runs = model.runCount(action);
    double spend = model.setupCost() * runs + (runs > 0 ? visitCost() : 0);
    for (int k = 0; k < model.size(); k++) {
      if (action.acts(k)) {
        spend += optionSpend(k, state.get(k), action.get(k));
      }
    }
    return spend;
  }

  /** Returns the spend of one component's option, with its cost scale applied. */
  public double optionSpend(int component, int state, int option) {
    return model.components().get(component).costScale()
        * model.options(component, state).get(option).spend();
  }

  /**
   * Returns what an option spends when it is the epoch's only work, with its set-up and the visit.
   * No action that includes it spends less.
   */
  public double spendAlone(int component, int state, int option) {
    return option == 0
        ? 0
        : model.setupCost() + visitCost() + optionSpend(component, state, option);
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
    return new EpochCost(
        runs,
        runs.isEmpty() ? 0 : visitCost(),
        leftAlone,
        stateCost(state),
        total(state, action),
        spend(state, action));
  }

  /** Returns the set-up that an acting component pays, given whether the one before it acts. */
  public double setup(int component, boolean previousActs) {
    return previousActs && model.neighbour(component, -1) >= 0 ? 0 : model.setupCost();
  }

  /** Returns the set-up that no component pays when all act: a ring's one run has no first. */
  public double closedRun() {
    return model.setupCost() - setup(0, true);
  }

  /** Returns the cost that is paid once in an epoch in which anything acts. */
  public double visitCost() {
    return model.terms().visitCost();
  }

  /**
   * Returns what an epoch costs for the state of the whole system, whatever is done: its failure.
   */
  public double stateCost(State state) {
    Optional<SystemFailure> failure = model.terms().systemFailure();
    return failure.isPresent() && failure.get().occursIn(state) ? failure.get().cost() : 0;
  }

  /**
   * Returns a component's cost for ending in a state at the horizon: scaled, but not discounted.
   */
  public double finalCost(int component, int state) {
    return model.components().get(component).costScale() * model.type(component).finalCost(state);
  }

  /**
   * Returns the sum of the components' final costs. No system failure is charged at the horizon.
   */
  public double finalCost(State state) {
    return IntStream.range(0, model.size()).mapToDouble(k -> finalCost(k, state.get(k))).sum();
  }

  /** Returns a bound on what any action spends. A budget of this much never limits anything. */
  public double largestSpend() {
    Map<ComponentType, Double> dearest = largestByType(Option::spend);
    return visitCost()
        + model.components().stream()
            .map(each -> each.costScale() * Objects.requireNonNull(dearest.get(each.type())))
            .sorted(Comparator.reverseOrder())
            .limit(model.capacity())
            .mapToDouble(spend -> spend + model.setupCost())
            .sum();
  }

  /** Returns a bound on the cost of any one epoch. */
  public double dearestEpoch() {
    Map<ComponentType, Double> dearest = largestByType(Option::cost);
    double cost = model.setupCost() * Math.min(model.capacity(), model.size());
    cost += visitCost() + model.terms().systemFailure().map(SystemFailure::cost).orElse(0.0);
    for (Component each : model.components()) {
      cost += each.costScale() * Objects.requireNonNull(dearest.get(each.type()));
    }
    return cost;
  }

  private Map<ComponentType, Double> largestByType(ToDoubleFunction<Option> amount) {
    Map<ComponentType, Double> largest = new HashMap<>();
    for (ComponentType type : model.types()) {
      largest.put(type, type.options().stream().mapToDouble(amount).max().orElseThrow());
    }
    return largest;
  }
}
