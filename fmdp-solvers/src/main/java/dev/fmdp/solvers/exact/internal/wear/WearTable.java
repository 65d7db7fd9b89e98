package dev.fmdp.solvers.exact.internal.wear;

import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.exact.internal.space.Grid;
import dev.fmdp.solvers.exact.internal.space.Outcome;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.TypeStates;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** How one component wears, from the states after acting in its window to its next group. */
public final class WearTable {
  private final Grid windows;
  private final Outcome[] next;

  /** By joint state of the window after acting, its index in the type's degradation. */
  private final int[] rows;

  private final Degradation wear;

  WearTable(StateSpace space, int component) {
    Model model = space.model();
    TypeStates own = space.component(component);
    wear = model.type(component).degradation();
    windows = space.afterAction(scope(model, component).stream().toArray());
    next = new Outcome[windows.size()];
    rows = new int[windows.size()];
    int[] digits = new int[model.size()];
    for (int i = 0; i < next.length; i++) {
      windows.assign(i, digits);
      int[] levels = new int[digits.length];
      Arrays.setAll(levels, k -> space.component(k).afterAction(digits[k]));
      rows[i] = model.window(component, State.of(levels));
      double[] byGroup = new double[own.groupCount()];
      for (int state = 0; state < model.stateCount(); state++) {
        byGroup[own.groupOf(state)] += wear.probability(rows[i], state);
      }
      next[i] = Outcome.of(byGroup);
    }
  }

  /** Returns the components in a component's window, each once. */
  public static BitSet scope(Model model, int component) {
    BitSet scope = new BitSet();
    if (model.type(component).degradation().countsNeighbours()) {
      Arrays.stream(model.neighbourhood().neighbours(component)).forEach(scope::set);
    }
    int radius = model.type(component).radius();
    for (int offset = -radius; offset <= radius; offset++) {
      int other = model.neighbour(component, offset);
      if (other >= 0) {
        scope.set(other);
      }
    }
    return scope;
  }

  Outcome next(int[] afterAction) {
    return next[windows.index(afterAction)];
  }

  /**
   * Returns the expectation of a cost of the next state, as a function of the states after acting.
   */
  ToDoubleFunction<int[]> expectation(IntToDoubleFunction cost) {
    double[] means = new double[rows.length];
    for (int state = 0; state < wear.stateCount(); state++) {
      double own = cost.applyAsDouble(state);
      for (int i = 0; i < means.length; i++) {
        means[i] += wear.probability(rows[i], state) * own;
      }
    }
    return afterAction -> means[windows.index(afterAction)];
  }

  /**
   * Returns the mean multiply-adds that summing the component out takes; a certainty takes none.
   */
  double meanTerms() {
    return Arrays.stream(next)
        .mapToInt(row -> row.isCertain() ? 0 : row.size())
        .average()
        .orElse(0);
  }
}
