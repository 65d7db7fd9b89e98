package dev.fmdp.solvers.bounds.internal.ascent;

import dev.fmdp.solvers.SolveRequest;

/**
 * Raises a bound by continuation (Nesterov, 2005): it climbs the smoothed bound at a temperature T,
 * lowers T, and climbs again. Every point proves a bound, so the schedule can stop at any time.
 *
 * <p>Smoothing costs the bound about a constant times T, and the top moves almost linearly with T.
 * So the line through the last tops gives the next start, and further along it a point that proves
 * nearly what T = 0 would (Richardson extrapolation). That saves a third of the temperatures.
 */
public final class SmoothingSchedule {
  /** Each temperature is this share of the last. Larger falls take more steps in all. */
  private static final double COOLING = Math.sqrt(0.5);

  /** Enough to cool any first temperature to below rounding. */
  private static final int MOST_TEMPERATURES = 80;

  /**
   * A climb takes rounds of steps, until one gains less than a share of what smoothing costs. The
   * share grows with each round, since a bound that runs out of steps while hot is a poor one.
   */
  private static final int ROUND = 5;

  private static final double CRAWL = 7e-4;
  private static final double IMPATIENCE = 1.2;

  /**
   * Until smoothing costs less than this share of the bound, the top's path is not yet straight.
   */
  private static final double STRAIGHT = 0.15;

  private final Smoothed function;
  private final SolveRequest request;
  private final Lbfgs ascent;
  private final int mostSteps;
  private final double[] point;

  /** The last top, and about how far it would move from this temperature to 0. */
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
    proven = prove();
    headroom = Math.max(Math.abs(proven - before), smoothing / 4);

    return true;
  }

  private void climbCooler() {
    // The weights of rare patterns lag behind, so a full move would overshoot.
    moveOn(0.8 * (1 - COOLING));
    temperature *= climbs == 0 ? 1 : COOLING;
    climb();
    // Each top is a little short of the true one, which a mean with the older slope evens out.
    double fresh = climbs == 0 ? 0 : 1.0 / Math.min(2, climbs);
    for (int i = 0; i < top.length; i++) {
      drift[i] =
          (float)
              (COOLING * (fresh * (point[i] - top[i]) / (1 - COOLING) + (1 - fresh) * drift[i]));
      top[i] = point[i];
    }
    climbs++;
  }

  /** Puts the point past the last top, by this share of the way to a temperature of 0. */
  private void moveOn(double share) {
    for (int i = 0; i < point.length; i++) {
      point[i] = top[i] + share * drift[i];
    }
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

  /** The bound is concave along the line, so it is followed while it rises. */
  private double prove() {
    double best = function.proven(top);
    smoothing = Math.max(0, best - ascent.value());
    for (int quarters = 1; quarters < 4 && smoothing < STRAIGHT * best; quarters++) {
      moveOn(quarters / 4.0);
      double further = function.proven(point);
      if (!(further > best)) {
        break;
      }
      best = further;
    }
    return best;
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
   * the temperature did, and at least the quarter of what smoothing costs that extrapolation
   * leaves.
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
