package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.solvers.SolveRequest;
import org.jspecify.annotations.Nullable;

/**
 * Raises a bound by continuation: it climbs the smoothed bound at a temperature T, halves T, and
 * climbs again. Smoothing costs the bound about a constant times T. Every point proves a bound, so
 * the schedule can stop at any time.
 */
final class SmoothingSchedule {
  /** Flows that are this near balance are at the top. */
  private static final double BALANCED = 0.002;

  /**
   * Flows that end further from it than this started too far away for steps of this temperature.
   */
  private static final double LOST = 0.08;

  private static final int MOST_HEATINGS = 16;
  private static final double HEATING = 4;

  /**
   * Cooling before the top is reached cannot be made up for, as the steps shorten with the
   * temperature.
   */
  private static final int MOST_STEPS = 100;

  /** A climb ends when this many steps gain less than {@link #CRAWL} of what smoothing costs. */
  private static final int CHECK_EVERY = 5;

  private static final double CRAWL = 0.001;

  /**
   * The maximiser is nearly linear in T as T nears 0, so the next is extrapolated from the last
   * two. The full step would be 0.5; it is damped, as the weights of rare patterns converge more
   * slowly.
   */
  private static final double EXTRAPOLATION = 0.3;

  /** Nor is this share of the bound worth that many steps. */
  private static final double NEGLIGIBLE_GAIN = 3e-5;

  private final Smoothed function;
  private final SolveRequest request;
  private final Lbfgs ascent;

  private double[] top;
  private double @Nullable [] earlierTop;
  private double temperature;
  private double proven = Double.NEGATIVE_INFINITY;
  private double headroom = Double.POSITIVE_INFINITY;
  private double smoothing = Double.POSITIVE_INFINITY;
  private int steps;
  private int temperatures;

  SmoothingSchedule(Smoothed function, double[] start, double temperature, SolveRequest request) {
    this.function = function;
    this.request = request;

    this.temperature = temperature;
    ascent = new Lbfgs(function, start.length, request);
    top = start;
  }

  /** Climbs at the next temperature, for at most {@code allowed} steps. */
  void cool(int allowed) {
    int end = (int) Math.min(Integer.MAX_VALUE, (long) steps + allowed);
    boolean first = proven == Double.NEGATIVE_INFINITY;
    if (first) {
      climb(top, end);
      for (int heating = 0;
          heating < MOST_HEATINGS && ascent.imbalance() > LOST && mayStep(end);
          heating++) {
        temperature *= HEATING;
        climb(ascent.point(), end);
      }
    } else {
      temperature /= 2;
      climb(extrapolated(), end);
      earlierTop = top;
    }
    top = ascent.point().clone();
    temperatures++;
    double before = proven;
    proven = function.proven(top);
    smoothing = Math.max(0, proven - ascent.value());
    // Each halving gains half as much as the last, so about as much is left as the last one gained.

    headroom =
        first ? Double.POSITIVE_INFINITY : Math.max(Math.abs(proven - before), smoothing / 2);
  }

  /** Returns the last top moved on along the line from the one before, whose array it takes. */
  private double[] extrapolated() {
    double[] point = earlierTop;
    if (point == null) {
      return top;
    }
    for (int i = 0; i < point.length; i++) {
      point[i] = top[i] + EXTRAPOLATION * (top[i] - point[i]);
    }
    return point;
  }

  private void climb(double[] start, int end) {
    ascent.restart(start, temperature);
    double checkpoint = ascent.value();
    for (int step = 1;
        step <= MOST_STEPS && ascent.imbalance() > BALANCED && mayStep(end);
        step++) {
      steps++;
      if (!ascent.step()) {
        return;
      }
      if (step % CHECK_EVERY == 0) {
        if (Double.isFinite(smoothing)
            && ascent.value() - checkpoint
                < Math.max(CRAWL * smoothing, NEGLIGIBLE_GAIN * Math.abs(proven))) {
          return;
        }
        checkpoint = ascent.value();
      }
    }
  }

  private boolean mayStep(int end) {
    return steps < end && !request.monitor().cancelled();
  }

  /** Returns the point that the last climb reached. The next but one overwrites it. */
  double[] top() {
    return top;
  }

  double temperature() {
    return temperature;
  }

  /** Returns the bound that {@link #top()} proves. */
  double proven() {
    return proven;
  }

  /** Estimates how much more cooling could add, as a share of the bound. */
  double headroom() {
    return Double.isFinite(proven)
        ? headroom / Math.max(Math.abs(proven), Double.MIN_NORMAL)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns how far the smoothed bound lies below the proven one, as a share of it. */
  double smoothing() {
    return proven > 0 ? smoothing / proven : Double.POSITIVE_INFINITY;
  }

  int steps() {
    return steps;
  }

  int temperatures() {
    return temperatures;
  }
}
