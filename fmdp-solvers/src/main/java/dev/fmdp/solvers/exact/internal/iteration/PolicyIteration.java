package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * Inexact policy iteration for a discounted cost, with each policy evaluated by {@link Gmres}.
 * Values are kept only up to a constant, so they stay small and precise however near 1 the discount
 * is; {@link MacQueenBounds} supply the constant.
 */
final class PolicyIteration {
  /** Each policy is evaluated until its span is this share of what it began with. */
  private static final double EVALUATION_DEPTH = 0.005;

  /** A run of GMRES that leaves more than this share of the span has stagnated. */
  private static final double STAGNATED = 0.9;

  private final Bellman bellman;
  private final Gmres gmres;
  private final double[] values;
  private final double[] backup;

  /** Starts from {@code values}, and moves them in place. */
  PolicyIteration(Bellman bellman, Gmres gmres, double[] values) {
    this.bellman = bellman;
    this.gmres = gmres;
    this.values = values;
    backup = new double[values.length];
  }

  /**
   * Iterates until the bounds meet the tolerance or the sweeps reach {@code limit}, and returns
   * which. After each improvement, {@code observer} gets what it proves.
   */
  boolean solve(double discount, double tolerance, int limit, Consumer<MacQueenBounds> observer) {
    bellman.apply(values, discount, backup);
    double target = Double.POSITIVE_INFINITY;
    double evaluated = 0;
    while (true) {
      MacQueenBounds bounds = new MacQueenBounds(bellman, discount, values, backup);
      observer.accept(bounds);
      if (bounds.meets(tolerance) || bellman.sweeps() >= limit) {
        return bounds.meets(tolerance);
      }
      // The target only falls, so the rounds become exact policy iteration, which cannot cycle. If
      // the new actions gained nothing, they are probably optimal and worth evaluating in full.
      boolean settled = !bellman.hasChoice() || bounds.span() <= evaluated;
      target = settled ? 0 : EVALUATION_DEPTH * Math.min(target, bounds.span());
      evaluated = evaluate(bounds, discount, target, tolerance, limit);
      bellman.improve(backup);
    }
  }

  /**
   * Moves the values towards the cost of the present actions, until the span is down to {@code
   * target} or to half of what {@code tolerance} needs. Returns the span.
   */
  private double evaluate(
      MacQueenBounds latest, double discount, double target, double tolerance, int limit) {
    MacQueenBounds bounds = latest;
    int plainSweeps = 0;
    while (bellman.sweeps() < limit) {
      double span = bounds.span();
      double drift = bounds.drift();
      double wanted = Math.max(target, bounds.spanNeeded(tolerance) / 2);
      if (span <= wanted) {
        break;
      }
      int steps = Math.min(gmres.restart(), limit - bellman.sweeps() - 1);
      boolean plain = plainSweeps > 0 || steps == 0;
      if (plain) {
        bellman.threads().setAll(values, state -> backup[state] - drift);
      } else {
        IntToDoubleFunction residual = state -> backup[state] - values[state] - drift;
        gmres.correct(values, residual, span, discount, wanted / span / 2, steps);
      }
      bellman.lookAhead(values, discount);
      bellman.backUp(backup);
      bounds = new MacQueenBounds(bellman, discount, values, backup);
      // Restarted GMRES can stand still on long one-way paths, which plain sweeps walk to the end.
      plainSweeps =
          plain ? plainSweeps - 1 : bounds.span() > STAGNATED * span ? gmres.restart() : 0;
    }
    return bounds.span();
  }
}
