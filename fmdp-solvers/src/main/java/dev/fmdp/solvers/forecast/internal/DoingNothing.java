package dev.fmdp.solvers.forecast.internal;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.LinkedHashMap;
import java.util.Map;

/** The exact condition by epoch and state, when nothing is done and no neighbour affects wear. */
public final class DoingNothing {
  public final double[][] counts;
  public final double[][] shares;

  private DoingNothing(double[][] counts, double[][] shares) {
    this.counts = counts;
    this.shares = shares;
  }

  /** Takes powers of each type's transition matrix. */
  public static DoingNothing of(Model model, State start, int epochs) {
    int n = model.stateCount();
    double[] weights = Runs.weights(model);
    Map<ComponentType, double[][]> byType = new LinkedHashMap<>();
    for (int k = 0; k < model.size(); k++) {
      double[][] stock = byType.computeIfAbsent(model.type(k), type -> new double[2][n]);
      stock[0][start.get(k)]++;
      stock[1][start.get(k)] += weights[k];
    }
    DoingNothing neglect = new DoingNothing(new double[epochs][n], new double[epochs][n]);
    byType.forEach(
        (type, stock) -> {
          addPowers(type, stock[0], neglect.counts);
          addPowers(type, stock[1], neglect.shares);
        });
    return neglect;
  }

  private static void addPowers(ComponentType type, double[] start, double[][] byEpoch) {
    double[] stock = start;
    for (double[] total : byEpoch) {
      double[] next = new double[stock.length];
      for (int from = 0; from < stock.length; from++) {
        total[from] += stock[from];
        for (int after = 0; after < stock.length; after++) {
          double moved = stock[from] * type.options(from).get(0).probability(after);
          for (int to = 0; moved > 0 && to < stock.length; to++) {
            next[to] += moved * type.degradation().probability(after, to);
          }
        }
      }
      stock = next;
    }
  }
}
