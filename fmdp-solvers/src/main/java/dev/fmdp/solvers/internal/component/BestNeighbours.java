package dev.fmdp.solvers.internal.component;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A component whose neighbours are all at their best. Equal ones wear alike, so this is a key for
 * sharing work. The type alone is not: in a network, a rule may count neighbours in the best state.
 *
 * @param allBest the window in which the component is at its best too
 */
public record BestNeighbours(ComponentType type, int allBest) {
  public static BestNeighbours of(Model model, int component) {
    ComponentType type = model.type(component);
    int best = model.stateCount() - 1;
    return new BestNeighbours(
        type, model.neighbourhood().windowIndex(other -> best, component, type.degradation()));
  }

  /** Solves each component's own process, once for those that wear alike and have the same key. */
  public static <T> List<T> byComponent(
      Model model, IntFunction<Object> key, BiFunction<ComponentMdp, Integer, T> solve) {
    Map<BestNeighbours, ComponentMdp> processes = new HashMap<>();
    Map<List<Object>, T> solved = new HashMap<>();
    return IntStream.range(0, model.size())
        .mapToObj(
            k -> {
              ComponentMdp mdp =
                  processes.computeIfAbsent(of(model, k), alone -> ComponentMdp.of(model, alone));
              return solved.computeIfAbsent(
                  List.of(mdp, key.apply(k)), unseen -> solve.apply(mdp, k));
            })
        .toList();
  }

  /** Returns the window in which the component is in this state. */
  private int window(int state) {
    int n = type.degradation().stateCount();
    return allBest - (n - 1 - state) * (int) Math.pow(n, type.radius());
  }

  /** Returns the chance of each next state, by the component's own state after acting. */
  public double[][] wear() {
    double[][] wear = new double[type.degradation().stateCount()][];
    Arrays.setAll(wear, own -> type.degradation().row(window(own)));
    return wear;
  }
}
