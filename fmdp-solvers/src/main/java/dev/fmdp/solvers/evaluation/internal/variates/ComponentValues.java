package dev.fmdp.solvers.evaluation.internal.variates;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.internal.policy.ControlVariate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The sum over components of costScale a(type, state) + b(type, state), from their chains. */
final class ComponentValues implements ControlVariate {
  /** The most numbers kept for the epochs before a horizon. Earlier epochs share the last table. */
  private static final double MOST_ENTRIES = 2e5;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Table(double[][] scaled, double[][] fixed) {}

  private final NextStates next;

  /** By the number of epochs before {@link #horizon}. */
  private final List<Table> tables;

  private final int horizon;

  private ComponentValues(NextStates next, List<Table> tables, int horizon) {
    this.next = next;
    this.tables = tables;
    this.horizon = horizon;
  }

  /** Returns the chains' values of their own costs, over an endless future. */
  static ComponentValues stationary(ComponentChains chains, int epochs) {
    Table table =
        new Table(
            chains.values(chains.optionCost, epochs), chains.values(chains.setupCost, epochs));
    return new ComponentValues(chains.next, List.of(table), 0);
  }

  /** Returns the sum over components of these values, by type and state. */
  static ComponentValues unscaled(NextStates next, double[][] values) {
    Table table = new Table(new double[values.length][values[0].length], values);
    return new ComponentValues(next, List.of(table), 0);
  }

  /** Returns the chains' values up to the horizon, by backward induction from the final costs. */
  static ComponentValues toHorizon(ComponentChains chains) {
    Model model = chains.next.model;
    int n = model.stateCount();
    int horizon = model.objective().horizon().orElseThrow();
    double[][] finalCosts =
        model.types().stream()
            .map(type -> IntStream.range(0, n).mapToDouble(type::finalCost).toArray())
            .toArray(double[][]::new);
    List<Table> tables = new ArrayList<>();
    tables.add(new Table(finalCosts, new double[finalCosts.length][n]));
    for (int left = 0; left < Math.min(horizon, MOST_ENTRIES / n / finalCosts.length); left++) {
      tables.add(
          new Table(
              chains.backUp(chains.optionCost, tables.get(left).scaled),
              chains.backUp(chains.setupCost, tables.get(left).fixed)));
    }
    return new ComponentValues(chains.next, tables, horizon);
  }

  private Table at(int epoch) {
    return tables.get(Math.max(0, Math.min(tables.size() - 1, horizon - epoch)));
  }

  @Override
  public double value(State state, int epoch) {
    Table table = at(epoch);
    double sum = 0;
    for (int k = 0; k < next.type.length; k++) {
      int type = next.type[k];
      sum += next.scale[k] * table.scaled[type][state.get(k)] + table.fixed[type][state.get(k)];
    }
    return sum;
  }

  @Override
  public double expectedNext(Step step, int epoch) {
    Table table = at(epoch + 1);
    double[] chances = new double[next.model.stateCount()];
    double sum = 0;
    for (int k = 0; k < next.type.length; k++) {
      next.expect(step, k, chances);
      double[] scaled = table.scaled[next.type[k]];
      double[] fixed = table.fixed[next.type[k]];
      double own = 0;
      for (int to = 0; to < chances.length; to++) {
        own += chances[to] * (next.scale[k] * scaled[to] + fixed[to]);
      }
      sum += own;
    }
    return sum;
  }
}
