package dev.fmdp.oracle;

import dev.fmdp.model.Action;
import dev.fmdp.model.Budget;
import dev.fmdp.model.Component;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A model's states, actions, costs and transitions, written out. It restates the rules of windows,
 * runs and prices on purpose, from the model's plain data, so as to check their owners. Only the
 * numbering of a network's counts of neighbours is left to the wear table.
 */
final class ListedModel {
  /** The share by which the model format lets a spend exceed its budget. */
  private static final double BUDGET_ROUNDING = 1e-10;

  final List<State> states;
  private final double[] budgets;
  private final Model model;
  private final StateList list;

  /** By component, the neighbours that it names in a network, or else the one after it. */
  private final int[][] links;

  /** The chance of each next state, by the state straight after the action. */
  private final double[][] wear;

  ListedModel(Model model, StateList list) {
    this.list = list;
    this.model = model;
    links = new int[model.size()][];
    Arrays.setAll(
        links,
        k ->
            model.terms().network()
                ? model.neighbourhood().neighbours(k)
                : IntStream.of(place(k, 1)).filter(next -> next >= 0).toArray());
    budgets = model.terms().budget().orElse(Budget.unlimited()).amounts();
    states = list.states();
    wear =
        states.stream()
            .map(after -> list.distribution(k -> model.type(k).degradation().row(window(after, k))))
            .toArray(double[][]::new);
  }

  /** Returns the first epoch from which the budget stays the same. */
  int lastBudget() {
    return budgets.length - 1;
  }

  List<Action> actions(State state, int epoch) {
    double limit = budgets[Math.min(epoch, lastBudget())] * (1 + BUDGET_ROUNDING);
    return list.actions(state).stream()
        .filter(action -> Double.isInfinite(limit) || spend(state, action) <= limit)
        .toList();
  }

  /** Returns the expectation of next epoch's {@code values}, by the state after the action. */
  double[] afterWear(double[] values) {
    return Arrays.stream(wear).mapToDouble(row -> MarkovChain.dot(row, values)).toArray();
  }

  /** Returns the chain of a policy that is given as an action for each state. */
  MarkovChain chain(List<Action> policy) {
    int n = states.size();
    double[][] transitions = new double[n][n];
    double[] costs = new double[n];
    for (int x = 0; x < n; x++) {
      double[] outcomes = outcomes(states.get(x), policy.get(x));
      for (int z = 0; z < n; z++) {
        for (int y = 0; y < n && outcomes[z] > 0; y++) {
          transitions[x][y] += outcomes[z] * wear[z][y];
        }
      }
      costs[x] = cost(states.get(x), policy.get(x));
    }
    return new MarkovChain(transitions, costs);
  }

  double cost(State state, Action action) {
    double penalty = model.terms().systemFailure().map(f -> penalty(f, state)).orElse(0.0);
    return total(penalty, state, action, Option::cost);
  }

  double spend(State state, Action action) {
    return total(0, state, action, Option::spend);
  }

  private double total(double fixed, State state, Action action, ToDoubleFunction<Option> amount) {
    double cost = fixed;
    for (int k = 0; k < model.size(); k++) {
      cost +=
          model.components().get(k).costScale()
              * amount.applyAsDouble(model.options(k, state.get(k)).get(action.get(k)));
    }
    int groups = groups(action);
    return groups == 0 ? cost : cost + model.setupCost() * groups + model.terms().visitCost();
  }

  /** Each acting component starts as a group, and a link between two groups makes them one. */
  private int groups(Action action) {
    int[] label = new int[model.size()];
    Arrays.setAll(label, k -> action.get(k) > 0 ? k : -1);
    int groups = (int) Arrays.stream(label).filter(own -> own >= 0).count();
    for (int k = 0; k < label.length; k++) {
      for (int other : links[k]) {
        int kept = label[k];
        int dropped = label[other];
        if (kept >= 0 && dropped >= 0 && kept != dropped) {
          Arrays.setAll(label, i -> label[i] == dropped ? kept : label[i]);
          groups--;
        }
      }
    }
    return groups;
  }

  private static double penalty(SystemFailure failure, State state) {
    long working = Arrays.stream(state.toArray()).filter(own -> !failure.isFailed(own)).count();
    return working < failure.needs() ? failure.cost() : 0;
  }

  double finalCost(State state) {
    double cost = 0;
    for (int k = 0; k < model.size(); k++) {
      cost += model.components().get(k).costScale() * model.type(k).finalCost(state.get(k));
    }
    return cost;
  }

  /** Returns the chance of each listed state straight after an action. */
  double[] outcomes(State state, Action action) {
    return list.distribution(k -> model.options(k, state.get(k)).get(action.get(k)).outcome());
  }

  private int window(State after, int k) {
    if (model.terms().network()) {
      return Arrays.stream(links[k])
          .map(after::get)
          .reduce(after.get(k), model.type(k).degradation()::withNeighbour);
    }
    int index = 0;
    for (int offset = -model.type(k).radius(); offset <= model.type(k).radius(); offset++) {
      int place = place(k, offset);
      index = index * model.stateCount() + (place < 0 ? model.stateCount() - 1 : after.get(place));
    }
    return index;
  }

  private int place(int k, int offset) {
    if (model.terms().independent()) {
      return offset == 0 ? k : -1;
    }
    if (model.layout() == Layout.RING) {
      return Math.floorMod(k + offset, model.size());
    }
    int low = Math.min(k, k + offset);
    int high = Math.max(k, k + offset);
    boolean cut =
        low < 0
            || high >= model.size()
            || model.components().subList(low + 1, high + 1).stream()
                .anyMatch(Component::gapBefore);
    return cut ? -1 : k + offset;
  }

  int index(State state) {
    return list.index(state);
  }
}
