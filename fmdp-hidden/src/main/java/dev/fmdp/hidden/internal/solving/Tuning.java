package dev.fmdp.hidden.internal.solving;

import dev.fmdp.hidden.BeliefPolicy;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.hidden.internal.costing.BeliefCosting;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.Work;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Chooses a policy's few parameters by simulation, one at a time, on common random numbers. */
public final class Tuning {
  /** The components of the miniature that a large system is tuned on. */
  public static final int SAMPLE = 400;

  private static final double WORK_EACH = 0.06 * Work.PER_SECOND;
  private static final int MOST_RUNS = 400;
  private static final int PASSES = 2;

  private Tuning() {}

  /**
   * Returns the best parameters found. Each has a list of values, of which the first is where the
   * search starts.
   */
  public static double[] best(
      HiddenModel model,
      double[][] values,
      Function<double[], BeliefPolicy> policy,
      SolveRequest request,
      Deadline deadline) {
    // Other luck than the final costing's, which would otherwise flatter the winner.
    SolveRequest own = request.withSeed(~request.seed()).withMonitor(Monitor.none());
    Map<String, Double> tried = new HashMap<>();
    ToDoubleFunction<double[]> cost =
        point ->
            tried.computeIfAbsent(
                Arrays.toString(point),
                unseen -> {
                  BeliefCosting costing = new BeliefCosting(model, policy.apply(point), own);
                  return costing
                      .simulate(Math.min(MOST_RUNS, costing.runsFor(WORK_EACH)))
                      .cost()
                      .mean();
                });
    double[] best = Arrays.stream(values).mapToDouble(list -> list[0]).toArray();
    for (int turn = 0; turn < PASSES * values.length; turn++) {
      for (double value : values[turn % values.length]) {
        double[] trial = best.clone();
        trial[turn % values.length] = value;
        if (!deadline.hasPassed()
            && !Arrays.equals(trial, best)
            && cost.applyAsDouble(trial) < cost.applyAsDouble(best)) {
          best = trial;
        }
      }
    }
    return best;
  }
}
