package dev.fmdp.solvers.evaluation.internal;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.evaluation.internal.runs.EpochWeights;
import dev.fmdp.solvers.exact.ExactEvaluation;
import dev.fmdp.solvers.exact.internal.bellman.SweepPlan;
import dev.fmdp.solvers.internal.work.Work;

/** What it takes to cost a policy, in decisions for one component. */
public final class Workloads {
  /** The most {@link #everyState} at which exact evaluation counts as cheap. */
  public static final double CHEAP_LISTING = 1e6;

  /** The most {@link Work} of sweeps that does: a second or two. */
  private static final double CHEAP_SWEEPS = 3e9;

  private Workloads() {}

  /** Returns the work of asking a policy once in every state. */
  public static double everyState(Model model) {
    return ExactEvaluation.stateCount(model) * model.size();
  }

  /** Returns about the work of one simulated run. */
  public static double oneRun(Model model) {
    return model.size() * EpochWeights.of(model).meanLength();
  }

  /** Returns whether an exact cost is cheap, and asks the policy for no more than {@code work}. */
  public static boolean isCheapExactly(Model model, Policy policy, double work) {
    return everyState(model) * (1.0 + policy.stationaryFrom()) <= Math.min(CHEAP_LISTING, work)
        && SweepPlan.workToEvaluate(model) <= CHEAP_SWEEPS;
  }
}
