package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Terms;
import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import dev.fmdp.solvers.exact.internal.policy.ActionSchedule;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Finds the least cost to a horizon: V_0 is the final cost, and V_n = T V_(n-1) with n epochs to
 * go.
 *
 * <p>It can stop with m epochs undone, which then repeat the last actions found. With g the
 * discount, MacQueen's argument puts V_(n+m) - V_n between the least and the greatest of V_n -
 * V_(n-1), times g + ... + g^m. So a long horizon takes only the sweeps that its values need to
 * settle.
 */
final class BackwardInduction {
  private final Bellman bellman;
  private final Convergence convergence;
  private final Terms terms;

  /** The epochs from the last change of any budget, which are numbered from 0 here. */
  private final int horizon;

  /** The tables of actions so far, the earliest first, and the epoch from which each holds. */
  private final Deque<IntFunction<Action>> tables = new ArrayDeque<>();

  private final Deque<Integer> firstEpochs = new ArrayDeque<>();

  BackwardInduction(Bellman bellman, Convergence convergence) {
    this.bellman = bellman;
    this.convergence = convergence;
    terms = bellman.space().model().terms();
    horizon = terms.horizon().orElseThrow() - bellman.space().model().budget().constantFrom();
  }

  /** Returns whether it ended before the limit on sweeps. */
  boolean solve() {
    double[] values = new double[bellman.size()];
    Arrays.fill(values, Double.POSITIVE_INFINITY);
    bellman.lookAheadToHorizon(terms.discount());
    bellman.improve(values);
    recordLastEpoch(values);
    for (int done = 2; done <= horizon; done++) {
      if (done > convergence.maxSweeps) {
        return false;
      }
      double[] earlier = new double[values.length];
      bellman.apply(values, terms.discount(), earlier);
      BackupChanges change = new BackupChanges(bellman, values, earlier);
      record(earlier, done, change.lowest(), change.highest());
      if (bellman.space().skipsStates()) {
        convergence.recordNext(extrapolated(values, done, 1, change.lowest(), change.highest()));
      }
      if (convergence.estimate().relativeError(0) <= convergence.tolerance) {
        break;
      }
      values = earlier;
    }
    return true;
  }

  /** Merged states may differ in final cost, so V_0 is no table, and V_1 - V_0 has only a bound. */
  private void recordLastEpoch(double[] values) {
    Model model = bellman.space().model();
    double dearestEnd = ModelCosts.dearestEnd(model);
    double dearest = model.pricing().dearestEpoch() + dearestEnd;
    record(values, 1, -dearestEnd, dearest);
    if (bellman.space().skipsStates()) {
      convergence.recordNext(extrapolated(new double[values.length], 1, 1, 0, dearest));
    }
  }

  /** Records the result after {@code done} epochs, whose last changed each value by low to high. */
  private void record(double[] values, int done, double low, double high) {
    int undone = horizon - done;
    IntFunction<Action> actions = bellman.snapshot();
    if (actions.equals(tables.peekFirst())) {
      firstEpochs.removeFirst();
    } else {
      tables.addFirst(actions);
    }
    firstEpochs.addFirst(undone);
    convergence.record(extrapolated(values, done, terms.discount(), low, high), this::schedule);
    convergence.progress((double) done / horizon);
  }

  /** Adds to the values what the undone epochs may, the first of them with this weight. */
  private BoundedValues extrapolated(
      double[] values, int done, double first, double low, double high) {
    int undone = horizon - done;
    double weight = undone == 0 ? 0 : first * terms.withHorizon(undone).objective().totalWeight();
    // Each backup errs by at most a share of its own result, and the shares add up.
    double rounding = (done + 1) * bellman.rounding();
    double spread = weight * ((high - low) / 2 + rounding * Math.max(-low, high));
    double[] middle = new double[values.length];
    Arrays.setAll(middle, state -> Math.max(0, values[state] + weight * (low + high) / 2));
    return new BoundedValues(
        middle, state -> spread + rounding * (values[state] + middle[state] + spread));
  }

  private ActionSchedule schedule() {
    int[] epochs = firstEpochs.stream().mapToInt(Integer::intValue).toArray();
    epochs[0] = 0;
    return new ActionSchedule(epochs, List.copyOf(tables));
  }
}
