package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.StopReason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/**
 * Fitted backward induction, for the epochs that differ: those before a horizon, and the first
 * ones, whose budgets change. Each epoch's function is the projected update of the next one's.
 *
 * <p>Far from the horizon the functions differ only by a constant, so once they settle the rest of
 * the way is skipped. Only a few stages are kept: the two that are most alike become one.
 */
final class BackwardFit {
  /** A function, its values on the sample, and the first epoch in which it holds. */
  private static final class Stage {
    final FittedValue function;
    final double[] values;
    int epoch;

    Stage(FittedValue function, double[] values, int epoch) {
      this.function = function;
      this.values = values;
      this.epoch = epoch;
    }
  }

  private final Projection projection;
  private final Model model;
  private final Fit.Limits limits;
  private final int mostStages;

  /** The latest epoch first. */
  private final List<Stage> stages = new ArrayList<>();

  /** No true values are further apart than this, on the epochs fitted so far. */
  private double widestSpread;

  private final double dearestEpoch;
  private int iterations;

  BackwardFit(Projection projection, Fit.Limits limits, int mostStages) {
    this.projection = projection;
    this.limits = limits;
    this.mostStages = mostStages;
    model = projection.request.model();
    dearestEpoch = model.pricing().dearestEpoch() + projection.stateCostRange();
  }

  /** Fits from the horizon, where {@code finalCost} holds, to epoch 0. */
  Fit fromHorizon(FittedValue finalCost, DoubleConsumer progress) {
    start(finalCost, model.objective().horizon().orElseThrow());
    StopReason reason = StopReason.COMPLETED;
    while (earliest().epoch > ownBudgets() && reason == StopReason.COMPLETED) {
      Stage later = earliest();
      if (!stepBack()) {
        return interrupted();
      }
      double[] values = earliest().values;
      // The first update says nothing, as no system failure is charged at the horizon.
      boolean settled =
          iterations > 1
              && projection.isSmall(
                  projection.distance(values, later.values), values, limits.tolerance());
      if (earliest().epoch > ownBudgets() && (settled || iterations >= limits.iterations())) {
        reason = settled ? StopReason.CONVERGED : StopReason.ITERATION_LIMIT;
        skipTo(ownBudgets(), projection.sample.mean(i -> values[i] - later.values[i]));
      }
      progress.accept((double) iterations / limits.iterations());
    }
    return toStart(reason);
  }

  /** Puts the epochs with their own budgets before a fit for the endless future. */
  Fit before(Fit endless) {
    if (ownBudgets() == 0 || projection.cancelled()) {
      return endless;
    }
    iterations = endless.iterations();
    start(endless.policy().last(), ownBudgets());
    return toStart(endless.stopReason());
  }

  /** Returns how many of the first epochs are fitted each for its own budget. */
  private int ownBudgets() {
    return Math.min(model.budget().constantFrom(), limits.iterations());
  }

  private void start(FittedValue function, int epoch) {
    stages.add(new Stage(function, projection.values(function), epoch));
    widestSpread = 2 * function.sum.plus(-function.sum.constant()).magnitude();
    widestSpread += projection.sample.deviation(i -> earliest().values[i]);
  }

  private Stage earliest() {
    return stages.get(stages.size() - 1);
  }

  private Fit toStart(StopReason reason) {
    while (earliest().epoch > 0) {
      if (!stepBack()) {
        return interrupted();
      }
    }
    return result(reason);
  }

  /** Fits the epoch before the earliest, and returns false if that was cancelled or diverged. */
  private boolean stepBack() {
    int epoch = earliest().epoch - 1;
    FittedValue function = projection.fit(projection.update(earliest().function, epoch));
    double[] values = projection.values(function);
    widestSpread += dearestEpoch;
    if (projection.cancelled() || !(projection.sample.deviation(i -> values[i]) <= widestSpread)) {
      return false;
    }
    iterations++;
    stages.add(new Stage(function, values, epoch));
    if (stages.size() > mostStages) {
      mergeNearest();
    }
    return true;
  }

  /** The first and last stages stay: one is exact, and the other is where the fit goes on. */
  private void mergeNearest() {
    int nearest = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i + 1 < stages.size(); i++) {
      // A stage that already stands for many epochs is moved less readily.
      double error =
          projection.distance(stages.get(i).values, stages.get(i + 1).values)
              * (stages.get(i - 1).epoch - stages.get(i).epoch);
      if (error < least) {
        least = error;
        nearest = i;
      }
    }
    stages.remove(nearest);
  }

  /** Each skipped epoch adds the last one's {@code increase}, discounted once more. */
  private void skipTo(int epoch, double increase) {
    Stage last = stages.remove(stages.size() - 1);
    int skipped = last.epoch - epoch;
    double discount = model.discount();
    double weight =
        discount == 1 ? skipped : discount * (1 - Math.pow(discount, skipped)) / (1 - discount);
    FittedValue function = last.function.plus(increase * weight);
    stages.add(new Stage(function, projection.values(function), epoch));
  }

  private Fit interrupted() {
    earliest().epoch = 0;
    return result(projection.cancelled() ? StopReason.CANCELLED : StopReason.DIVERGED);
  }

  private Fit result(StopReason reason) {
    Map<Integer, FittedValue> byEpoch = new HashMap<>();
    stages.forEach(stage -> byEpoch.put(stage.epoch, stage.function));
    return new Fit(new FittedPolicy(byEpoch), reason, iterations);
  }
}
