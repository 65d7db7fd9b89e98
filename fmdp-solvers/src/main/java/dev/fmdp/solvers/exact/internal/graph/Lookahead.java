package dev.fmdp.solvers.exact.internal.graph;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.exact.internal.actions.Actions;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import dev.fmdp.solvers.exact.internal.wear.Wear;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Bellman's backup in a single state. It answers for a state that the tables leave out because wear
 * never leads to it: the next state is in them again. Not thread-safe.
 */
public final class Lookahead {
  /** The future, and the expected surcharges that are added to it. */
  private static final int TABLES = 2;

  private final Model model;
  private final int[][] groupOf;
  private final State state;
  private final Wear wear;
  private final Actions actions;
  private final int afterActionCount;

  /** Looks from a state to tables whose {@code groupOf} is by component and state. */
  public Lookahead(Model model, int[][] groupOf, State state, int epoch) {
    this.model = model;
    this.groupOf = groupOf;
    this.state = state;
    int[][] from = new int[model.size()][];
    Arrays.setAll(from, k -> new int[] {state.get(k)});
    GraphPlan plan = new GraphPlan(model, from, groupOf);
    String job = "looking ahead from a state that wear never leads to";
    String instead = "use the solver 'fvi'";
    Limits.requireMemory(TABLES * Double.BYTES * plan.afterActionCount(), job, instead);
    if (!plan.fits()) {
      throw new TooLargeException(job + " would need more than Java's arrays hold; " + instead);
    }
    SweepThreads threads = new SweepThreads(Workers.of(1), Monitor.none(), 0);
    afterActionCount = (int) plan.afterActionCount();
    wear = plan.wear(threads);
    actions = plan.actions(threads);
    actions.limitSpend(model.budget().limit(epoch));
  }

  /** Returns the expectation of a table, by state after acting. */
  public double[] expectation(double[] table) {
    double[] future = new double[afterActionCount];
    wear.apply(table, 1, future);
    return future;
  }

  /**
   * Returns the discounted future, given the next epoch's cost from each group's cheapest state.
   */
  public double[] future(double[] values) {
    double[] future = expectation(values);
    double[] surcharges = wear.expectedSum(this::surcharge);
    Arrays.setAll(future, z -> model.discount() * (future[z] + surcharges[z]));
    return future;
  }

  /** Returns the discounted future of the last epoch before the horizon. */
  public double[] finalCosts() {
    return Arrays.stream(wear.expectedSum(model.pricing()::finalCost))
        .map(cost -> model.discount() * cost)
        .toArray();
  }

  private double surcharge(int component, int own) {
    double cheapest =
        IntStream.range(0, model.stateCount())
            .filter(other -> groupOf[component][other] == groupOf[component][own])
            .mapToDouble(other -> model.options(component, other).get(0).cost())
            .min()
            .orElseThrow();
    double excess = model.options(component, own).get(0).cost() - cheapest;
    return groupOf[component][own] < 0 ? 0 : model.components().get(component).costScale() * excess;
  }

  /** Returns the action with the least cost plus expected future. */
  public Action best(double[] future) {
    actions.improve(future, new double[] {Double.POSITIVE_INFINITY});
    return actions.actions().apply(0);
  }

  /** Returns the expectation of a future under a legal action. */
  public double mean(Action action, double[] future) {
    double[] mean = new double[1];
    actions.fill(only -> action);
    actions.expect(future, mean);
    return mean[0];
  }

  /**
   * Returns the least cost from the state at epoch 0, given the least costs from epoch 1. One epoch
   * adds nothing to an average, but may decide which class the chain ends in.
   */
  public double leastCost(double[] next) {
    if (model.objective().isAverage()) {
      double[] least = new double[1];
      actions.expectLeast(expectation(next), least);
      return least[0];
    }
    double[] future = afterFirstEpoch(next);
    Action best = best(future);
    return model.cost(state, best) + mean(best, future);
  }

  /** Returns the cost from the state under an action at epoch 0, given the costs from epoch 1. */
  public double cost(Action action, double[] next) {
    return model.objective().isAverage()
        ? mean(action, expectation(next))
        : model.cost(state, action) + mean(action, afterFirstEpoch(next));
  }

  private double[] afterFirstEpoch(double[] next) {
    return model.objective().plays(1) ? future(next) : finalCosts();
  }
}
