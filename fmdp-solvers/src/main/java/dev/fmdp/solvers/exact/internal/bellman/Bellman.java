package dev.fmdp.solvers.exact.internal.bellman;

import dev.fmdp.model.Action;
import dev.fmdp.model.Pricing;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.exact.internal.actions.Actions;
import dev.fmdp.solvers.exact.internal.policy.GuidedActions;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import dev.fmdp.solvers.exact.internal.wear.Wear;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Bellman's operator, (T v)(x) = min over a of c(x, a) + discount (P_a v)(x), and its parts. Arrays
 * are by joint state at inspection. It holds a <em>present</em> action for each state.
 *
 * <p>A backup has two halves: {@link #lookAhead} takes the expectation over {@link Wear}, which no
 * action affects, and {@link #backUp} or {@link #improve} then adds the {@link Actions}. Not
 * thread-safe.
 */
public final class Bellman {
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

  public Bellman(SweepPlan plan, Workers workers, Monitor monitor) {
    threads = new SweepThreads(workers, monitor, plan.sweepWork());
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
  public Bellman withStateCosts(double[] costs) {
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

  /** Lets the minimum range over the actions that spend at most this. At first it has no limit. */
  public void limitSpend(double limit) {
    table.limitSpend(limit);
  }

  public StateSpace space() {
    return space;
  }

  public SweepThreads threads() {
    return threads;
  }

  /** Returns a bound on a backup's rounding error, as a share of the numbers that enter it. */
  public double rounding() {
    return rounding(space, table.termsPerExpectation() + wear.terms());
  }

  /** Returns the same for a backup that adds {@code terms} numbers beside a few per component. */
  public static double rounding(StateSpace space, int terms) {
    // Per component, a row of options and one of wear: each misses a sum of 1 by a few units in
    // the last place, and each is multiplied in and added up. The constants count single additions.
    double steps = terms + 16 + space.model().size() * (4.0 * space.model().stateCount() + 8);
    return steps * Math.ulp(1.0);
  }

  public int size() {
    return space.inspected().size();
  }

  /** Sets {@code backup} to T {@code values}, whatever it held. */
  public void apply(double[] values, double discount, double[] backup) {
    lookAhead(values, discount);
    Arrays.fill(backup, Double.POSITIVE_INFINITY);
    improve(backup);
  }

  /** Returns the expectations over wear so far. */
  public int sweeps() {
    return sweeps;
  }

  /** Returns whether {@link #improve} can change an action. */
  public boolean hasChoice() {
    return hasChoice;
  }

  /** Takes {@code values} as the next epoch's, for the backups that follow. */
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

  /** Takes the final costs as the next epoch's values. */
  public void lookAheadToHorizon(double discount) {
    sweeps++;
    ahead = new double[space.skipsStates() ? size() : 0];
    double[] expected = wear.expectedSum(space.model().pricing()::finalCost);
    threads.setAll(future, state -> discount * expected[state]);
  }

  /** Sets {@code backup} to c + discount P v under the present actions. */
  public void backUp(double[] backup) {
    table.expect(future, backup);
    add(1, table.costs(), backup);
    add(1, stateCosts, backup);
  }

  /**
   * Makes the best actions the present ones, and sets {@code backup} to T v. On entry it holds
   * either what {@link #backUp} gave, which spares work, or infinity.
   */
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

  /** Sets {@code result} to discount P v under the present actions. It undoes the look ahead. */
  public void expect(double[] values, double discount, double[] result) {
    sweep(values, discount);
    table.expect(future, result);
  }

  /** Sets {@code result} to the least P_a v of any action. It undoes the look ahead. */
  public void expectLeast(double[] values, double[] result) {
    sweep(values, 1);
    if (hasChoice) {
      table.expectLeast(future, result);
    } else {
      table.expect(future, result);
    }
  }

  /** Returns a view of the present actions, which follows later changes. */
  public IntFunction<Action> actions() {
    return guided(table.actions());
  }

  /** Returns a copy of the present actions: the last copy again, if none has changed. */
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
