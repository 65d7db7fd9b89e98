package dev.fmdp.solvers.internal.network;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.solvers.internal.costs.PoissonBinomial;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The wear half of Bellman's update in one state z after acting: discount E[V(x') | z], and exactly
 * how it changes with one component's state. That moves only its own row, and the rows of those
 * that count it. Not thread-safe.
 */
public final class WearDifferences {
  private final Links links;
  private final Model model;
  private final int n;
  private final double[] values;
  private final int[] states;
  private final IntUnaryOperator stateOf;
  private final double[][] rows;
  private final double penalty;

  /** By component, made on first use: its field, and the change in its row. */
  private final double[][] fields;

  private final double[][] changes;
  private final boolean[] moved;

  /** By component, what its failing adds to the expected cost of system failure. */
  private final double[] decisive;

  /** Takes the weights of V. */
  public WearDifferences(Links links, double[] values, State afterAction) {
    this.links = links;
    this.values = values;
    model = links.model();
    n = model.stateCount();
    states = afterAction.toArray();
    stateOf = k -> states[k];
    rows = links.afterWear(afterAction);
    fields = new double[rows.length][];
    changes = new double[rows.length][];
    moved = new boolean[rows.length];
    decisive = new double[model.terms().systemFailure().isPresent() ? rows.length : 0];
    penalty = model.terms().systemFailure().map(this::weighFailure).orElse(0.0);
  }

  /** Returns the update's value. */
  public double value() {
    return model.discount() * (links.expectation(values, rows) + penalty);
  }

  /** Returns the change in that if one component were in another state. */
  public double of(int component, int state) {
    int held = states[component];
    if (state == held) {
      return 0;
    }
    states[component] = state;
    int[] dependents = links.dependents(component);
    double sum = move(component);
    for (int dependent : dependents) {
      sum += move(dependent);
    }
    states[component] = held;
    moved[component] = false;
    for (int dependent : dependents) {
      moved[dependent] = false;
    }
    return model.discount() * sum;
  }

  /**
   * A row that moves counts against its field, and against the moves made before it along its
   * links.
   */
  private double move(int k) {
    double[] row = links.wear(k, stateOf);
    if (Arrays.equals(row, rows[k])) {
      return 0;
    }
    double[] field = field(k);
    double sum = 0;
    for (int to = 0; to < n; to++) {
      changes[k][to] = row[to] - rows[k][to];
      sum += changes[k][to] * field[to];
    }
    int[] others = links.others(k);
    for (int slot = 0; slot < others.length; slot++) {
      if (moved[others[slot]]) {
        sum +=
            links.product(
                values,
                links.number(k, slot),
                changes[Math.min(k, others[slot])],
                changes[Math.max(k, others[slot])]);
      }
    }
    moved[k] = true;
    return sum;
  }

  private double[] field(int k) {
    if (fields[k] == null) {
      fields[k] = new double[n];
      changes[k] = new double[n];
      links.field(values, k, rows, fields[k]);
      for (int state = 0; state < n && decisive.length > 0; state++) {
        fields[k][state] +=
            model.terms().systemFailure().orElseThrow().isFailed(state) ? decisive[k] : 0;
      }
    }
    return fields[k];
  }

  /**
   * Returns the expected cost of system failure, which is linear in each component's own chance.
   */
  private double weighFailure(SystemFailure failure) {
    int[] failed = failure.failedStates();
    double[] chances =
        Arrays.stream(rows)
            .mapToDouble(
                row -> Math.min(1, Arrays.stream(failed).mapToDouble(state -> row[state]).sum()))
            .toArray();
    PoissonBinomial all = new PoissonBinomial(rows.length);
    Arrays.stream(chances).forEach(all::add);
    double[] costs = new double[model.size() - failure.needs() + 2];
    costs[costs.length - 1] = failure.cost();
    PoissonBinomial others = new PoissonBinomial(rows.length);
    for (int k = 0; k < rows.length; k++) {
      others.set(all);
      others.remove(chances[k]);
      decisive[k] = others.expectation(costs, 1) - others.expectation(costs, 0);
    }
    return all.expectation(costs, 0);
  }
}
