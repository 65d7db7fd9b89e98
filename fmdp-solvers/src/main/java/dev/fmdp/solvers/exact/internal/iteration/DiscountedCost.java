package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import dev.fmdp.solvers.exact.internal.policy.ActionSchedule;

/** Finds the least discounted cost from every state. */
final class DiscountedCost {
  private final Bellman bellman;
  private final Convergence convergence;
  private final Gmres gmres;
  private final double discount;
  private final double[] values;

  /** Starts from {@code values}, and moves them in place. */
  DiscountedCost(Bellman bellman, Convergence convergence, double[] values) {
    this.bellman = bellman;
    this.convergence = convergence;
    this.values = values;
    gmres = new Gmres(bellman);
    discount = bellman.space().model().discount();
  }

  /** Returns whether it ended before the limit on sweeps. */
  boolean solve(Method method) {
    boolean ended =
        switch (method) {
          case POLICY_ITERATION ->
              new PolicyIteration(bellman, gmres, values)
                  .solve(discount, convergence.tolerance, convergence.maxSweeps, this::record);
          case VALUE_ITERATION -> valueIteration();
        };
    boolean refine = ended && !convergence.isWellResolved();
    // Refinement and the early epochs of a budget both go on to change the present actions.
    if (refine || bellman.space().model().budget().constantFrom() > 0) {
      convergence.record(convergence.estimate(), ActionSchedule.of(bellman.snapshot()));
    }
    if (refine) {
      new Refinement(bellman, gmres, convergence, values).run();
    }
    return ended;
  }

  private boolean valueIteration() {
    double[] backup = new double[values.length];
    while (true) {
      bellman.apply(values, discount, backup);
      MacQueenBounds bounds = new MacQueenBounds(bellman, discount, values, backup);
      record(bounds);
      if (bounds.meets(convergence.tolerance) || !convergence.allowsSweep(bellman)) {
        return bounds.meets(convergence.tolerance);
      }
      // A constant changes neither the actions nor the bound, and without it the values stay small.
      bellman.threads().setAll(values, state -> backup[state] - bounds.drift());
    }
  }

  private void record(MacQueenBounds bounds) {
    convergence.record(bounds.estimate(), ActionSchedule.of(bellman.actions()));
    convergence.progress(bounds.span(), bounds.spanNeeded(convergence.tolerance));
  }
}
