package dev.fmdp.solvers.exact.internal.bellman;

import dev.fmdp.model.Action;
import dev.fmdp.model.Pricing;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.exact.internal.actions.ActionTable;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import dev.fmdp.solvers.exact.internal.wear.WearSweep;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Bellman's operator with no transition matrix: a {@link WearSweep}, then an {@link ActionTable}.
 */
public final class FactoredBellman implements Bellman {
  private final StateSpace space;
  private final SweepThreads threads;
  private final WearSweep wear;
  private final ActionTable table;

  /** By state after acting, the discounted expectation of the next epoch's values. */
  private final double[] future;

  /** By state after acting, what the next state is expected to cost above its group's value. */
  private final double @Nullable [] surcharges;

  /** By state, what is paid whatever the action. */
  private double @Nullable [] stateCosts;

  private boolean hasChoice = true;
  private int sweeps;

  public FactoredBellman(SweepPlan plan, SweepThreads threads) {
    this.threads = threads;
    space = plan.space;
    wear = new WearSweep(plan.wear, threads);
    table = new ActionTable(space, plan.blocks, plan.elimination, threads);
    future = new double[space.afterAction().size()];
    surcharges = space.largestSurcharge() > 0 ? wear.expectedSum(space::surcharge) : null;
    if (space.model().terms().systemFailure().isPresent()) {
      Pricing pricing = space.model().pricing();
      stateCosts = new double[space.inspected().size()];
      threads.setAll(stateCosts, state -> pricing.stateCost(space.state(state)));
    }
  }

  /** Adds a cost of 0 or more to each state, and takes over the array. */
  public FactoredBellman withStateCosts(double[] costs) {
    add(1, stateCosts, costs);
    stateCosts = costs;
    return this;
  }

  /**
   * Takes a policy's actions and allows no others, so that T becomes that policy's operator. They
   * must fit the budget of {@code epoch}.
   */
  public void follow(Policy policy, int epoch, Monitor monitor) {
    table.fill(policy, epoch, monitor);
    hasChoice = false;
  }

  @Override
  public void limitSpend(double limit) {
    table.limitSpend(limit);
  }

  @Override
  public StateSpace space() {
    return space;
  }

  @Override
  public SweepThreads threads() {
    return threads;
  }

  @Override
  public double rounding() {
    return Bellman.rounding(space, table.termsPerExpectation());
  }

  @Override
  public int sweeps() {
    return sweeps;
  }

  @Override
  public boolean hasChoice() {
    return hasChoice;
  }

  @Override
  public void lookAhead(double[] values, double discount) {
    if (Arrays.stream(values).allMatch(value -> value == 0)) {
      Arrays.fill(future, 0);
    } else {
      sweep(values, discount);
    }
    add(discount, surcharges, future);
  }

  @Override
  public void lookAheadToHorizon(double discount) {
    sweeps++;
    double[] expected = wear.expectedSum(space.model().pricing()::finalCost);
    threads.setAll(future, state -> discount * expected[state]);
  }

  @Override
  public void backUp(double[] backup) {
    table.expect(future, backup);
    add(1, table.costs(), backup);
    add(1, stateCosts, backup);
  }

  @Override
  public void improve(double[] backup) {
    if (!hasChoice) {
      backUp(backup);
      return;
    }
    if (stateCosts != null) {
      // Taking a large state cost off again would lose the digits that rank the actions.
      Arrays.fill(backup, Double.POSITIVE_INFINITY);
    }
    table.improve(future, backup);
    add(1, stateCosts, backup);
  }

  @Override
  public void expect(double[] values, double discount, double[] result) {
    sweep(values, discount);
    table.expect(future, result);
  }

  @Override
  public void expectLeast(double[] values, double[] result) {
    sweep(values, 1);
    if (hasChoice) {
      table.expectLeast(future, result);
    } else {
      table.expect(future, result);
    }
  }

  @Override
  public IntFunction<Action> actions() {
    return table.actions();
  }

  @Override
  public IntFunction<Action> snapshot() {
    return table.snapshot();
  }

  private void sweep(double[] values, double discount) {
    sweeps++;
    wear.apply(values, discount, future);
  }

  private void add(double weight, double @Nullable [] source, double[] target) {
    if (source != null) {
      threads.forRanges(
          target.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              target[i] += weight * source[i];
            }
          });
    }
  }
}
