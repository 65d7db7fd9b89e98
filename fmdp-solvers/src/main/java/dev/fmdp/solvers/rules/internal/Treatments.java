package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.knapsack.Ledger;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.IntStream;

/** Each component's actions in each state, the strongest first. */
final class Treatments {
  private final Model model;
  private final Spends spends;

  /** By component, state and rank: the option. */
  private final int[][][] ranked;

  /** On a line, the order of the components already keeps neighbours together. */
  private final boolean spreads;

  Treatments(Model model) {
    spreads = Ledger.sharesAlongLinks(model);
    this.model = model;
    spends = new Spends(model);
    Map<ComponentType, int[][]> byType = new HashMap<>();
    ranked =
        model.components().stream()
            .map(component -> byType.computeIfAbsent(component.type(), this::rank))
            .toArray(int[][][]::new);
  }

  /** The strongest leads to the best state on average, and is the cheapest of equals. */
  private int[][] rank(ComponentType type) {
    Comparator<Option> order =
        Comparator.<Option>comparingDouble(option -> -meanOutcome(option))
            .thenComparingDouble(Option::cost);
    return IntStream.range(0, model.stateCount())
        .mapToObj(type::options)
        .map(options -> sorted(options, order))
        .toArray(int[][]::new);
  }

  private static int[] sorted(List<Option> options, Comparator<Option> order) {
    return IntStream.range(1, options.size())
        .boxed()
        .sorted(Comparator.comparing(options::get, order))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static double meanOutcome(Option option) {
    double[] outcome = option.outcome();
    return IntStream.range(0, outcome.length).mapToDouble(to -> to * outcome[to]).sum();
  }

  /** Returns the most actions that any type has in a state. */
  static int count(Model model, int state) {
    return model.types().stream().mapToInt(type -> type.options(state).size() - 1).max().orElse(0);
  }

  /**
   * Treats a component if it fits. In a network the work then spreads, breadth first, to linked
   * components in the same state, whose set-up is paid.
   */
  void tryApply(int component, State state, int rank, Ledger ledger) {
    int level = state.get(component);
    if (ledger.acts(component) || !tryOne(component, level, rank, ledger) || !spreads) {
      return;
    }
    Queue<Integer> treated = new ArrayDeque<>(List.of(component));
    while (!treated.isEmpty()) {
      ledger.forEachNeighbour(
          treated.remove(),
          other -> {
            if (state.get(other) == level
                && !ledger.acts(other)
                && tryOne(other, level, rank, ledger)) {
              treated.add(other);
            }
          });
    }
  }

  /**
   * Gives a component its action of a rank, 0 the strongest, or its weakest if it has fewer. An
   * action that is dearer than the epoch's whole budget gives way to the next; one that only does
   * not fit what is left must wait.
   */
  private boolean tryOne(int component, int state, int rank, Ledger ledger) {
    int[] options = ranked[component][state];
    for (int i = Math.max(0, Math.min(rank, options.length - 1)); i < options.length; i++) {
      double spend = spends.of(component, state, options[i]);
      if (ledger.fitsAlone(spend)) {
        return ledger.tryTake(component, options[i], spend);
      }
    }
    return false;
  }
}
