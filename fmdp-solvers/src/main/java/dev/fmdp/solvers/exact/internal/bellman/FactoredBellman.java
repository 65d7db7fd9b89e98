package dev.fmdp.solvers.exact.internal.bellman;

import dev.fmdp.model.Action;
import dev.fmdp.model.Pricing;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.exact.internal.actions.Actions;
import dev.fmdp.solvers.exact.internal.policy.GuidedActions;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import dev.fmdp.solvers.exact.internal.wear.Wear;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Bellman's operator with no transition matrix: the {@link Wear}, then the {@link Actions}. */
public final class FactoredBellman implements Bellman {
  private static final int PROGRESS_REPORTS = 256;

  private final StateSpace space;
  private final SweepThreads threads;
  private final Wear wear;
  private final Actions table;

  /** By state after acting, the discounted expectation of the next epoch's values. */
  private final double[] future;

  /** By state after acting, what the next state is expected to cost above its group's value. */
  private final double @Nullable [] surcharges;

  /** By state, what is paid whatever the action. */
  private double @Nullable [] stateCosts;

  /** If the space skips states: the values last looked ahead to, and those last improved on. */
  private double[] ahead = {};

  private double[] guide = {};

  private boolean hasChoice = true;
  private int sweeps;

  public FactoredBellman(SweepPlan plan, SweepThreads threads) {
    this.threads = threads;
    space = plan.space;
    wear = plan.layout.wear().apply(threads);
    table = plan.layout.actions().apply(threads);
    future = new double[(int) plan.layout.afterActionCount()];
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
    AtomicInteger asked = new AtomicInteger();
    int betweenReports = 1 + size() / PROGRESS_REPORTS;
    table.fill(
        x -> {
          State state = space.state(x);
          Action action = policy.recommend(state);
          space.model().check(state, action, epoch);
          if (x % betweenReports == 0) {
            monitor.progress("evaluating", (double) asked.getAndAdd(betweenReports) / size());
          }
          return action;
        });
    monitor.progress("evaluating", 1);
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
    if (space.skipsStates()) {
      ahead = values.clone();
    }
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
    ahead = new double[space.skipsStates() ? size() : 0];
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
    guide = ahead;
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
    return guided(table.actions());
  }

  @Override
  public IntFunction<Action> snapshot() {
    return guided(table.snapshot());
  }

  private IntFunction<Action> guided(IntFunction<Action> actions) {
    return space.skipsStates() ? new GuidedActions(actions, guide) : actions;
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
