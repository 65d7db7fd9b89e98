package dev.fmdp.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Work that no epoch can pay for: with its set-up and the visit, it alone spends more than the
 * largest budget. One of these holds the components that cannot have an action in the same states.
 */
public final class UnaffordableWork {
  private record Kind(String action, List<Integer> states) {}

  private final Kind kind;
  private final List<Integer> components = new ArrayList<>();
  private final DoubleSummaryStatistics spends = new DoubleSummaryStatistics();

  private UnaffordableWork(Kind kind) {
    this.kind = kind;
  }

  /** Returns all such work in a model, with what concerns the most components first. */
  public static List<UnaffordableWork> in(Model model) {
    Map<Kind, UnaffordableWork> found = new LinkedHashMap<>();
    for (int k = 0; k < model.size() && model.budget().isLimited(); k++) {
      for (Map.Entry<String, Map<Integer, Double>> dear : tooDear(model, k).entrySet()) {
        Kind kind = new Kind(dear.getKey(), List.copyOf(dear.getValue().keySet()));
        UnaffordableWork work = found.computeIfAbsent(kind, UnaffordableWork::new);
        work.components.add(k);
        dear.getValue().values().forEach(work.spends::accept);
      }
    }
    return found.values().stream()
        .sorted(Comparator.comparingInt(work -> -work.components.size()))
        .toList();
  }

  /** Returns, by action and then state, the spends of a component's options that never fit. */
  private static Map<String, Map<Integer, Double>> tooDear(Model model, int component) {
    Map<String, Map<Integer, Double>> dear = new LinkedHashMap<>();
    for (int state = 0; state < model.stateCount(); state++) {
      List<Option> options = model.options(component, state);
      for (int option = 1; option < options.size(); option++) {
        double spend = model.pricing().spendAlone(component, state, option);
        if (spend > model.budget().largestLimit()) {
          dear.computeIfAbsent(options.get(option).action(), action -> new LinkedHashMap<>())
              .put(state, spend);
        }
      }
    }
    return dear;
  }

  /** Returns the action's name. */
  public String action() {
    return kind.action;
  }

  /** Returns the states in which it is too dear, worst first. */
  public List<Integer> states() {
    return kind.states;
  }

  /** Returns the components for which it is too dear, in order. */
  public List<Integer> components() {
    return List.copyOf(components);
  }

  /** Returns the least budget that would pay for any of it. */
  public double leastSpend() {
    return spends.getMin();
  }

  /** Returns the least budget that would pay for each of it, one at a time. */
  public double mostSpend() {
    return spends.getMax();
  }
}
