package dev.fmdp.solvers.evaluation.internal;

import dev.fmdp.model.Model;

/** What it takes to cost a policy, in decisions for one component. */
public final class Workloads {
  /** The most {@link #everyState} at which exact evaluation counts as cheap. */
  public static final double CHEAP_LISTING = 1e6;

  private Workloads() {}

  /** Returns the work of asking a policy once in every state. */
  public static double everyState(Model model) {
    return Math.pow(model.stateCount(), model.size()) * model.size();
  }

  /** Returns about the work of one simulated run. */
  public static double oneRun(Model model) {
    return model.size() * 10 / (1 - model.discount());
  }
}
