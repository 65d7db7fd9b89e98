package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import dev.fmdp.solvers.exact.internal.policy.ActionSchedule;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** When an exact method stops, and the result that stands if it is stopped now. */
public final class Convergence {
  /** A value that is proven to fewer digits than this is worth a {@link Refinement}. */
  private static final double WELL_RESOLVED = 1e-7;

  /** No relative accuracy can be had for a cost of 0, so this share of the least cost is enough. */
  private static final double NEGLIGIBLE_SHARE = 1e-20;

  /** Costs from each state, and actions that achieve them. */
  record Result(BoundedValues estimate, Supplier<ActionSchedule> actions) {}

  final double tolerance;
  final int maxSweeps;

  /** An error or a cost this small counts as 0. */
  public final double negligible;

  private final Monitor monitor;
  private @Nullable Result result;
  private @Nullable BoundedValues next;
  private double firstSpan = Double.NaN;
  private double progress;

  /** Asks for every value within a share {@code tolerance} of itself. */
  public Convergence(Model model, double tolerance, int maxSweeps, Monitor monitor) {
    this.tolerance = tolerance;
    this.maxSweeps = maxSweeps;
    this.monitor = monitor;
    double least = ModelCosts.cheapest(model);
    negligible = Math.max(Double.MIN_NORMAL, NEGLIGIBLE_SHARE * least);
  }

  boolean allowsSweep(Bellman bellman) {
    return bellman.sweeps() < maxSweeps;
  }

  Optional<Result> result() {
    return Optional.ofNullable(result);
  }

  /** Returns the estimate that stands, once a method has run. */
  public BoundedValues estimate() {
    return result().orElseThrow().estimate;
  }

  /** Returns the costs from epoch 1, which a state that the space skips is backed up from. */
  BoundedValues next() {
    return next == null ? estimate() : next;
  }

  /** Records the costs from epoch 1, where they are not those from epoch 0. */
  void recordNext(BoundedValues costs) {
    next = costs;
  }

  void forget() {
    result = null;
  }

  void record(BoundedValues estimate, ActionSchedule actions) {
    record(estimate, () -> actions);
  }

  /** Records a result whose schedule is put together only if it is the last. */
  void record(BoundedValues estimate, Supplier<ActionSchedule> actions) {
    result = new Result(estimate, actions);
  }

  /**
   * Records an estimate for the present actions if it is better than the one that stands: by its
   * relative error where the two clearly differ, and otherwise by its largest error.
   */
  boolean offer(BoundedValues estimate, Bellman bellman) {
    if (result != null) {
      double old = result.estimate.relativeError(negligible);
      double now = estimate.relativeError(negligible);
      if (old < now / 2
          || !(now < old / 2 || estimate.largestError() <= result.estimate.largestError())) {
        return false;
      }
    }
    record(estimate, ActionSchedule.of(bellman.snapshot()));
    return true;
  }

  /** Returns whether every value that stands is proven to enough of its own digits. */
  boolean isWellResolved() {
    return estimate().relativeError(negligible) <= Math.max(tolerance, WELL_RESOLVED);
  }

  /**
   * Reports progress as the share of its digits that a span has lost on the way to {@code needed}.
   */
  void progress(double span, double needed) {
    firstSpan = Double.isNaN(firstSpan) ? span : firstSpan;
    progress(Math.log(span / firstSpan) / Math.log(needed / firstSpan));
  }

  void progress(double share) {
    progress = share > progress ? Math.min(share, 1) : progress;
    monitor.progress("solving", progress);
  }
}
