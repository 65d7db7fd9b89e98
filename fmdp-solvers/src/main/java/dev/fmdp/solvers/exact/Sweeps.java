package dev.fmdp.solvers.exact;

import dev.fmdp.model.Action;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.exact.internal.Crew;
import dev.fmdp.solvers.exact.internal.StateSpace;
import dev.fmdp.solvers.exact.internal.WearSweep;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Values and actions for every state, and the steps that improve each given the other. The values
 * are kept only up to a constant, so they stay small and precise however near 1 the discount is.
 */
final class Sweeps {
  /** The most that one run of GMRES is asked for; its own reckoning drifts beyond that. */
  private static final double DEEPEST_REDUCTION = 1e-10;

  private final Crew crew;
  private final WearSweep wear;
  private final ActionTable table;
  private final Gmres gmres;
  private final Bracket.Arithmetic arithmetic;
  private final double @Nullable [] stateCosts;
  private final double @Nullable [] surcharges;
  private final double[] values;
  private final double[] future;
  private final double[] costs;
  private final double[] backup;
  private int count;

  /** Starts from values of 0; {@code stateCosts}, if given, are added to each epoch's cost. */
  Sweeps(SweepPlan plan, Crew crew, double @Nullable [] stateCosts) {
    this.crew = crew;
    this.stateCosts = stateCosts;
    StateSpace space = plan.space;
    wear = new WearSweep(plan.wear, crew);
    table = new ActionTable(space, plan.blocks, crew);
    double surcharge = space.largestSurcharge();
    surcharges = surcharge > 0 ? wear.expectedSurcharges() : null;
    double stateCost =
        stateCosts == null ? 0 : Arrays.stream(stateCosts).map(Math::abs).max().orElseThrow();
    arithmetic =
        Bracket.Arithmetic.of(space.model(), table.termsPerExpectation(), surcharge + stateCost);
    values = new double[space.inspected().size()];
    costs = new double[values.length];
    backup = new double[values.length];
    Arrays.fill(backup, Double.POSITIVE_INFINITY);
    future = new double[space.afterAction().size()];
    gmres = new Gmres(values.length, this::transition, crew);
    add(1, surcharges, future);
  }

  /** Returns the number of wear sweeps so far. */
  int count() {
    return count;
  }

  IntFunction<Action> actions() {
    return table.actions();
  }

  /** Returns the estimate that goes with the latest bracket. */
  double[] estimate(Bracket latest, double floor) {
    return latest.estimate(backup, floor);
  }

  /** Replaces the values by a guess. */
  void startFrom(IntToDoubleFunction guess) {
    double level = guess.applyAsDouble(0);
    setValues(state -> guess.applyAsDouble(state) - level);
  }

  /** Takes a policy's actions, and returns what the values prove about its cost. */
  Bracket follow(Policy policy, Monitor monitor) {
    table.fill(policy, costs, monitor);
    return backUp();
  }

  /** Takes the best actions for the values, and returns what that proves about the optimum. */
  Bracket improve() {
    add(-1, stateCosts, backup);
    table.improve(future, costs, backup);
    add(1, stateCosts, backup);
    return new Bracket(arithmetic, values, backup, crew);
  }

  /**
   * Moves the values towards the cost of the present actions, until the span is down to {@code
   * target}, or half of what {@code tolerance} needs, or the count of sweeps reaches {@code limit}.
   */
  Bracket evaluate(Bracket latest, double target, double tolerance, int limit) {
    Bracket bracket = latest;
    int restart = Gmres.restart(values.length);
    int plainSweeps = 0;
    while (count < limit) {
      double span = bracket.span();
      double wanted = Math.max(target, bracket.spanNeeded(tolerance) / 2);
      if (span <= wanted) {
        break;
      }
      int steps = Math.min(restart, limit - count - 1);
      if (plainSweeps > 0 || steps == 0) {
        double drift = bracket.drift();
        setValues(state -> backup[state] - drift);
        bracket = backUp();
        plainSweeps--;
      } else {
        gmres.correct(
            values, backup, bracket, Math.max(DEEPEST_REDUCTION, wanted / span / 2), steps);
        lookAhead();
        bracket = backUp();
        // Restarted GMRES can stand still on long one-way paths, which plain sweeps walk to the
        // end.
        plainSweeps = bracket.span() > 0.9 * span ? restart : 0;
      }
    }
    return bracket;
  }

  private void setValues(IntToDoubleFunction value) {
    crew.forRanges(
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

  private Bracket backUp() {
    table.expect(future, backup);
    add(1, costs, backup);
    add(1, stateCosts, backup);
    return new Bracket(arithmetic, values, backup, crew);
  }

  private void transition(double[] vector, double[] result) {
    count++;
    wear.apply(vector, future);
    table.expect(future, result);
  }

  private void add(int sign, double @Nullable [] source, double[] target) {
    if (source != null) {
      crew.forRanges(
          target.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              target[i] += sign * source[i];
            }
          });
    }
  }
}
