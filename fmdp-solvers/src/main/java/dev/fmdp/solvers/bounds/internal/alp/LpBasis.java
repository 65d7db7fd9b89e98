package dev.fmdp.solvers.bounds.internal.alp;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.window.Interactions;
import dev.fmdp.solvers.internal.window.WindowValue;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.Arrays;

/** The approximate LP's variables: a constant, then each window's {@link Interactions}. */
public final class LpBasis {
  private final Windows windows;
  private final Interactions terms;

  /** Where turning the ring changes nothing, some optimum gives every window the same weights. */
  private final boolean shared;

  public LpBasis(Windows windows, boolean shared) {
    this.windows = windows;
    this.shared = shared;
    terms = new Interactions(windows.model().stateCount(), windows.width());
  }

  int count() {
    return 1 + (shared ? 1 : windows.model().size()) * terms.count();
  }

  WindowValue function(double[] variables) {
    return terms.function(windows, variables[0], (window, term) -> variables[index(window, term)]);
  }

  /** Returns the basis functions' values in a state. */
  public double[] at(State state) {
    return expected((window, pattern) -> windows.pattern(window, state) == pattern ? 1 : 0);
  }

  /** Returns their means over all states. */
  public double[] mean() {
    Model model = windows.model();
    int n = model.stateCount();
    return expected(
        (window, pattern) -> {
          // A component is in each state alike, and a place with none reads as the best state.
          double chance = 1;
          for (int i = windows.width() - 1, rest = pattern; i >= 0; i--, rest /= n) {
            chance *= model.neighbour(window, i) >= 0 ? 1.0 / n : rest % n == n - 1 ? 1 : 0;
          }
          return chance;
        });
  }

  /**
   * Returns the coefficients of the constraint for x and a: f(x) - discount E[f(y) | x, a] for each
   * basis function f.
   */
  double[] row(State state, Action action) {
    double[] chances = windows.nextPatterns(state, action);
    double[] next = expected((window, pattern) -> chances[window * windows.patterns() + pattern]);
    double[] row = at(state);
    Arrays.setAll(row, i -> row[i] - windows.model().discount() * next[i]);
    return row;
  }

  private double[] expected(Interactions.Coefficients chanceOfPattern) {
    double[] result = new double[count()];
    result[0] = 1;
    for (int window = 0; window < windows.model().size(); window++) {
      for (int pattern = 0; pattern < terms.count(); pattern++) {
        double chance = chanceOfPattern.of(window, pattern);
        for (int term : terms.activeIn(pattern)) {
          result[index(window, term)] += chance;
        }
      }
    }
    return result;
  }

  private int index(int window, int term) {
    return 1 + (shared ? 0 : window) * terms.count() + term;
  }
}
