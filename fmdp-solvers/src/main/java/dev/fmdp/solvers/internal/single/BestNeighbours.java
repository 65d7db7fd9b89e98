package dev.fmdp.solvers.internal.single;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import java.util.Arrays;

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

  /** Returns the window in which the component is in this state. */
  int window(int state) {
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
