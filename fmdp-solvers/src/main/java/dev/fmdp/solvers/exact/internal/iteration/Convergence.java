package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the exact solvers share: their settings, when they stop, and what they then report. */
public final class Convergence {
  public static final Setting<Double> TOLERANCE =
      Setting.ofDouble(
          "tolerance", 1e-10, 0, 1, "stop once every value is proven within this share of itself");
  public static final Setting<Integer> MAX_SWEEPS =
      Setting.ofInt("maxSweeps", 100_000, 1, Integer.MAX_VALUE, "stop after this many sweeps");
  public static final List<Setting<?>> SETTINGS = List.of(TOLERANCE, MAX_SWEEPS);

  /** A result that rounding holds further than this from the truth is not called converged. */
  private static final double WORST_CONVERGED = 1e-6;

  public final double tolerance;
  public final int maxSweeps;

  /** No value is below this. */
  public final double floor;

  private final Solver solver;
  private final SolveRequest request;
  private double firstSpan = Double.NaN;
  private double progress;
  private @Nullable MacQueenBounds bounds;
  private Policy policy;
  private int sweeps;

  public Convergence(Solver solver, SolveRequest request, double floor) {
    this.floor = floor;
    this.solver = solver;
    this.request = request;
    Settings settings = request.settings().resolve(solver);
    tolerance = settings.get(TOLERANCE);
    maxSweeps = settings.get(MAX_SWEEPS);
    policy = TablePolicy.idle(request.model());
  }

  /** Records the latest result, and returns whether it is the last. */
  public boolean isFinal(MacQueenBounds latest, Policy greedy, int sweepCount) {
    bounds = latest;
    policy = greedy;
    sweeps = sweepCount;
    firstSpan = Double.isNaN(firstSpan) ? latest.span() : firstSpan;
    boolean done = latest.meets(tolerance) || sweeps >= maxSweeps;
    double share =
        Math.log(latest.span() / firstSpan) / Math.log(latest.spanNeeded(tolerance) / firstSpan);
    progress = done ? 1 : share > progress ? Math.min(share, 1) : progress;
    request.monitor().progress("solving", progress);
    return done;
  }

  /** Returns the last result recorded; if that was not final, the solve was cancelled. */
  public Solution solution() {
    MacQueenBounds last = bounds;
    if (last == null) {
      return Solution.of(solver, request, policy, StopReason.CANCELLED);
    }
    Solution solution =
        Solution.of(solver, request, policy, stopReason(last)).withIterations(sweeps);
    // With a state cost added there is no floor, and the values are not those of the model.
    if (Double.isFinite(floor)) {
      solution =
          solution
              .withErrorBound(last.error())
              .withLowerBound(
                  Math.max(floor, policy.value(request.start()).orElseThrow() - last.error()));
    }
    return solution.stopReason() == StopReason.STALLED
        ? solution.withNote("At this discount, rounding allows no smaller error bound.")
        : solution;
  }

  private StopReason stopReason(MacQueenBounds last) {
    if (!last.meets(tolerance)) {
      return sweeps >= maxSweeps ? StopReason.ITERATION_LIMIT : StopReason.CANCELLED;
    }
    return last.relativeError() <= Math.max(tolerance, WORST_CONVERGED)
        ? StopReason.CONVERGED
        : StopReason.STALLED;
  }
}
