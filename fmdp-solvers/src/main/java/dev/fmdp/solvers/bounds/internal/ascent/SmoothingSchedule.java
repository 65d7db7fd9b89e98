package dev.fmdp.solvers.bounds.internal.ascent;

import dev.fmdp.solvers.SolveRequest;

/**
 * Raises a bound by continuation (Nesterov, 2005): it climbs the smoothed bound at a temperature T,
 * lowers T, and climbs again. Every point proves a bound, so the schedule can stop at any time.
 *
 * <p>Smoothing costs the bound about a constant times T, and the top moves almost linearly with T.
 * So the line through the last tops gives the next start.
 */
public final class SmoothingSchedule {
  /** Each temperature is this share of the last. Larger falls take more steps in all. */
  private static final double COOLING = Math.sqrt(0.5);

  /** The weights of rare patterns lag behind, so only this share of the expected move is made. */
  private static final double DAMPING = 0.8;

  /** Enough to cool any first temperature to below rounding. */
  private static final int MOST_TEMPERATURES = 80;

  /**
   * A climb takes rounds of steps, until one gains less than a share of what smoothing costs. The
   * share grows with each round, since a bound that runs out of steps while hot is a poor one.
   */
  private static final int ROUND = 5;

  private static final double CRAWL = 7e-4;
  private static final double IMPATIENCE = 1.2;

  private final Smoothed function;
  private final SolveRequest request;
  private final Lbfgs ascent;
  private final int mostSteps;
  private final double[] point;

  /** The last top, and about how far the next is from it. */
  private final double[] top;

  private final float[] drift;

  private double proven = Double.NEGATIVE_INFINITY;
  private double headroom = Double.POSITIVE_INFINITY;
  private int climbs;

  private double temperature;

  /** How far the smoothed bound is below the one that its point proves. */
  private double smoothing;

  private int steps;

  /** Takes over the array {@code start}. */
  public SmoothingSchedule(
      Smoothed function, double[] start, double temperature, int mostSteps, SolveRequest request) {
    this.function = function;
    this.temperature = temperature;
    this.mostSteps = mostSteps;
    this.request = request;
    point = start;
    top = start.clone();
    drift = new float[start.length];
    ascent = new Lbfgs(function, point, request);
  }

  /** Climbs at half the temperature, in two falls, unless all steps or temperatures are used up. */
  public boolean cool() {
    if (steps >= mostSteps || climbs >= MOST_TEMPERATURES) {
      return false;
    }
    climbCooler();
    climbCooler();
    double before = proven;
    proven = function.proven(top);
    smoothing = Math.max(0, proven - ascent.value());
    // A climb that was cut short has not found its top, and says nothing of what is left.
    if (!request.monitor().cancelled()) {
      headroom = Math.max(Math.abs(proven - before), smoothing / 2);
    }

    return true;
  }

  private void climbCooler() {
    for (int i = 0; i < point.length; i++) {
      point[i] += DAMPING * drift[i];
    }
    temperature *= climbs == 0 ? 1 : COOLING;
    climb();
    // Each top is a little short of the true one, which a mean with the older slope evens out.
    double fresh = climbs == 0 ? 0 : 1.0 / Math.min(2, climbs);
    for (int i = 0; i < top.length; i++) {
      drift[i] = (float) (COOLING * (fresh * (point[i] - top[i]) + (1 - fresh) * drift[i]));
      top[i] = point[i];
    }
    climbs++;
  }

  private void climb() {
    ascent.restart(temperature);
    smoothing = climbs == 0 ? function.proven(point) - ascent.value() : COOLING * smoothing;
    double gain = Double.POSITIVE_INFINITY;
    for (double crawl = CRAWL; gain > crawl * smoothing; crawl *= IMPATIENCE) {
      double before = ascent.value();
      for (int step = 0; step < ROUND; step++) {
        if (steps >= mostSteps || request.monitor().cancelled() || !ascent.step()) {
          return;
        }
        steps++;
      }
      gain = ascent.value() - before;
    }
  }

  /** Returns the point that the last climb reached. The next one overwrites it. */
  public double[] top() {
    return top;
  }

  /** Returns the bound that the last climb proved. */
  public double proven() {
    return proven;
  }

  /**
   * Estimates how much more cooling could add, as a share of the bound: what the last halving of
   * the temperature did, as each gains half as much as the one before.
   */
  public double headroom() {
    return Double.isFinite(proven)
        ? headroom / Math.max(Math.abs(proven), Double.MIN_NORMAL)
        : Double.POSITIVE_INFINITY;
  }

  public int steps() {
    return steps;
  }
}
