package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.internal.window.WindowValue;
import java.util.Arrays;

/**
 * Raises a {@link PricedBound} by climbing its smoothed version at falling temperatures. Every
 * point proves a bound, so it can stop at any time.
 */
public final class SmoothingSchedule {
  private static final int MOST_STEPS = 120;
  private static final int CHECK_EVERY = 8;
  private static final double TYPICAL_END = 0.002;

  /** Climbing stops when the steps between two checks gain less than this share of the headroom. */
  private static final double CRAWL = 0.005;

  private static final double BALANCED = 0.005;

  /** Near temperature 0 the top moves in a line; rare patterns lag, so follow only part of it. */
  private static final double FOLLOW = 0.35;

  private final PricedBound bound;
  private final Monitor monitor;
  private double[] start;
  private double[] top;
  private double temperature;
  private double best;
  private double reached = Double.NEGATIVE_INFINITY;
  private double headroom = Double.POSITIVE_INFINITY;
  private int steps;

  public SmoothingSchedule(PricedBound bound, WindowValue first, Monitor monitor) {
    this.bound = bound;
    this.monitor = monitor;
    Model model = first.windows().model();
    start = bound.pointOf(first);
    top = start;
    // A fraction of what one component's state or a set-up is worth: the first steps can be that
    // long.
    temperature =
        Math.max(
            Double.MIN_NORMAL * 1e100, (first.magnitude() / model.size() + model.setupCost()) / 8);
  }

  /** Climbs at the current temperature for at most {@code allowed} steps, then halves it. */
  public void cool(int allowed) {
    Lbfgs lbfgs = new Lbfgs(bound, start, temperature);
    double checkpoint = lbfgs.value();
    for (int step = 1;
        step <= Math.min(MOST_STEPS, allowed)
            && lbfgs.imbalance() > BALANCED
            && !monitor.cancelled();
        step++) {
      steps++;
      // The headroom halves with the temperature, so its logarithm moves evenly.
      monitor.progress(
          "proving a bound",
          Math.min(1, Math.max(0, Math.log(headroom()) / Math.log(TYPICAL_END))));
      if (!lbfgs.step()) {
        break;
      }
      if (step % CHECK_EVERY == 0) {
        if (lbfgs.value() - checkpoint < CRAWL * headroom && Double.isFinite(headroom)) {
          break;
        }
        checkpoint = lbfgs.value();
      }
    }
    double[] before = top;
    top = lbfgs.point();
    boolean first = reached == Double.NEGATIVE_INFINITY;
    double proven = bound.proven(top);
    // Smoothing costs in proportion to the temperature, so about as much is left as the last
    // halving gained.
    headroom =
        first
            ? Double.POSITIVE_INFINITY
            : Math.max(Math.abs(proven - reached), proven - lbfgs.value());
    reached = proven;
    keep(proven);
    if (!first && !monitor.cancelled()) {
      keep(bound.proven(beyond(before, 2 * FOLLOW)));
    }
    start = first ? top : beyond(before, FOLLOW);
    temperature /= 2;
  }

  private void keep(double proven) {
    if (proven > best && Double.isFinite(proven)) {
      best = proven;
    }
  }

  private double[] beyond(double[] before, double share) {
    double[] point = new double[top.length];
    Arrays.setAll(point, i -> top[i] + share * (top[i] - before[i]));
    return point;
  }

  /** Returns the best bound proven so far; costs are not negative, so it starts at 0. */
  public double proven() {
    return best;
  }

  /** Estimates how much more cooling could add, as a share of the bound. */
  public double headroom() {
    return Double.isFinite(reached)
        ? headroom / Math.max(Math.abs(reached), Double.MIN_NORMAL)
        : Double.POSITIVE_INFINITY;
  }

  public int steps() {
    return steps;
  }

  public WindowValue function(int phase) {
    return bound.function(top, phase);
  }
}
