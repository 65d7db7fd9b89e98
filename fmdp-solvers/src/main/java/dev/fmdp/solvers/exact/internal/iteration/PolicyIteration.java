package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.model.Action;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.exact.internal.actions.ActionTable;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import dev.fmdp.solvers.exact.internal.wear.WearSweep;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Values and actions for every state, and the steps that improve each given the other. The values
 * are kept only up to a constant, so they stay small and precise however near 1 the discount is.
 */
public final class PolicyIteration {
  /** The most that one run of GMRES is asked for; its own reckoning drifts beyond that. */
  private static final double DEEPEST_REDUCTION = 1e-10;

  private final SweepThreads threads;
  private final WearSweep wear;
  private final ActionTable table;
  private final Gmres gmres;
  private final MacQueenBounds.Arithmetic arithmetic;
  private final double @Nullable [] stateCosts;
  private final double @Nullable [] surcharges;
  private final double[] values;
  private final double[] future;
  private final double[] costs;
  private final double[] backup;
  private int count;

  /** Starts from values of 0; {@code stateCosts}, if given, are added to each epoch's cost. */
  public PolicyIteration(SweepPlan plan, SweepThreads threads, double @Nullable [] stateCosts) {
    this.threads = threads;
    this.stateCosts = stateCosts;
    StateSpace space = plan.space;
    wear = new WearSweep(plan.wear, threads);
    table = new ActionTable(space, plan.blocks, threads);
    double surcharge = space.largestSurcharge();
    surcharges = surcharge > 0 ? wear.expectedSurcharges() : null;
    double stateCost =
        stateCosts == null ? 0 : Arrays.stream(stateCosts).map(Math::abs).max().orElseThrow();
    arithmetic =
        MacQueenBounds.Arithmetic.of(
            space.model(), table.termsPerExpectation(), surcharge + stateCost);
    values = new double[space.inspected().size()];
    costs = new double[values.length];
    backup = new double[values.length];
    Arrays.fill(backup, Double.POSITIVE_INFINITY);
    future = new double[space.afterAction().size()];
    gmres = new Gmres(values.length, this::transition, threads);
    add(1, surcharges, future);
  }

  /** Returns the number of wear sweeps so far. */
  public int count() {
    return count;
  }

  public IntFunction<Action> actions() {
    return table.actions();
  }

  /** Returns the estimate that goes with the latest bounds. */
  public double[] estimate(MacQueenBounds latest, double floor) {
    return latest.estimate(backup, floor);
  }

  /** Replaces the values by a guess. */
  public void startFrom(IntToDoubleFunction guess) {
    double level = guess.applyAsDouble(0);
    setValues(state -> guess.applyAsDouble(state) - level);
  }

  /** Takes a policy's actions, and returns what the values prove about its cost. */
  public MacQueenBounds follow(Policy policy, Monitor monitor) {
    table.fill(policy, costs, monitor);
    return backUp();
  }

  /**
   * Returns the cost from each state of following a policy for one epoch, with {@code later} to
   * come.
   */
  public double[] precede(Policy policy, double[] later, Monitor monitor) {
    setValues(state -> later[state]);
    follow(policy, monitor);
    return backup.clone();
  }

  /** Takes the best actions for the values, and returns what that proves about the optimum. */
  public MacQueenBounds improve() {
    add(-1, stateCosts, backup);
    table.improve(future, costs, backup);
    add(1, stateCosts, backup);
    return new MacQueenBounds(arithmetic, values, backup, threads);
  }

  /**
   * Moves the values towards the cost of the present actions, until the span is down to {@code
   * target}, or half of what {@code tolerance} needs, or the count of sweeps reaches {@code limit}.
   */
  public MacQueenBounds evaluate(
      MacQueenBounds latest, double target, double tolerance, int limit) {
    MacQueenBounds bounds = latest;
    int restart = Gmres.restart(values.length);
    int plainSweeps = 0;
    while (count < limit) {
      double span = bounds.span();
      double wanted = Math.max(target, bounds.spanNeeded(tolerance) / 2);
      if (span <= wanted) {
        break;
      }
      int steps = Math.min(restart, limit - count - 1);
      if (plainSweeps > 0 || steps == 0) {
        double drift = bounds.drift();
        setValues(state -> backup[state] - drift);
        bounds = backUp();
        plainSweeps--;
      } else {
        gmres.correct(
            values, backup, bounds, Math.max(DEEPEST_REDUCTION, wanted / span / 2), steps);
        lookAhead();
        bounds = backUp();
        // Restarted GMRES can stand still on long one-way paths, which plain sweeps walk to the
        // end.
        plainSweeps = bounds.span() > 0.9 * span ? restart : 0;
      }
    }
    return bounds;
  }

  private void setValues(IntToDoubleFunction value) {
    threads.forRanges(
        values.length,
        (from, to) -> {
          for (int state = from; state < to; state++) {
            values[state] = value.applyAsDouble(state);
          }
        });
    lookAhead();
  }

  private void lookAhead() {
    count++;
    wear.apply(values, future);
    add(1, surcharges, future);
  }

  private MacQueenBounds backUp() {
    table.expect(future, backup);
    add(1, costs, backup);
    add(1, stateCosts, backup);
    return new MacQueenBounds(arithmetic, values, backup, threads);
  }

  private void transition(double[] vector, double[] result) {
    count++;
    wear.apply(vector, future);
    table.expect(future, result);
  }

  private void add(int sign, double @Nullable [] source, double[] target) {
    if (source != null) {
      threads.forRanges(
          target.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              target[i] += sign * source[i];
            }
          });
    }
  }
}
