package dev.fmdp.solvers.bounds.internal.ascent;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.SolveRequest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Raises a bound by continuation (Nesterov, 2005): it climbs the smoothed bound at a temperature T,
 * halves T, and climbs again. Smoothing costs the bound about a constant times T. Every point
 * proves a bound, so the schedule can stop at any time.
 */
public final class SmoothingSchedule {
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
  public static final int USUAL_PATIENCE = 100;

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

  /** The first temperature is this share of what one component's state and a set-up are worth. */
  private static final double FIRST_TEMPERATURE = 1.0 / 16;

  /** Enough to halve any first temperature to below rounding. */
  private static final int MOST_TEMPERATURES = 40;

  private final Smoothed function;
  private final SolveRequest request;
  private final Lbfgs ascent;
  private final int mostSteps;
  private final boolean heats;

  private double[] top;
  private double @Nullable [] earlierTop;
  private double temperature;
  private double proven = Double.NEGATIVE_INFINITY;
  private double headroom = Double.POSITIVE_INFINITY;
  private double smoothing = Double.POSITIVE_INFINITY;
  private int steps;
  private int temperatures;

  /** If it {@code heats}, it raises a first temperature at which the climb gets lost. */
  public SmoothingSchedule(
      Smoothed function,
      double[] start,
      double temperature,
      int mostSteps,
      boolean heats,
      SolveRequest request) {
    this.mostSteps = mostSteps;
    this.heats = heats;
    this.function = function;
    this.request = request;

    this.temperature = temperature;
    ascent = new Lbfgs(function, start.length, request);
    top = start;
  }

  /**
   * Takes the median state's worth, as a rare and ruinous one would make the first steps so long
   * that the weights of rare patterns never came back. The schedule heats if this is too cold.
   */
  public static double firstTemperature(Model model, double[][] values) {
    double worth = 0;
    for (double[] own : values) {
      double[] sorted =
          Arrays.stream(own).map(Math::abs).filter(value -> value > 0).sorted().toArray();
      worth += sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2] / values.length;
    }
    double scale = worth + model.pricing().setup(0, false);
    return Math.max(
        Double.MIN_NORMAL * 1e100,
        FIRST_TEMPERATURE * (scale > 0 ? scale : model.pricing().dearestEpoch() / model.size()));
  }

  /** Climbs at the next temperature for at most {@code patience} steps, unless all are used up. */
  public boolean cool(int patience) {
    if (steps >= mostSteps || temperatures >= MOST_TEMPERATURES) {
      return false;
    }
    boolean first = temperatures == 0;
    if (first) {
      climb(top, patience);
      for (int heating = 0;
          heats && heating < MOST_HEATINGS && ascent.imbalance() > LOST && mayStep();
          heating++) {
        temperature *= HEATING;
        climb(ascent.point(), patience);
      }
    } else {
      temperature /= 2;
      climb(extrapolated(), patience);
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
    return true;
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

  private void climb(double[] start, int patience) {
    ascent.restart(start, temperature);
    double checkpoint = ascent.value();
    for (int step = 1; step <= patience && ascent.imbalance() > BALANCED && mayStep(); step++) {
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

  private boolean mayStep() {
    return steps < mostSteps && !request.monitor().cancelled();
  }

  /** Returns the point that the last climb reached. The next but one overwrites it. */
  public double[] top() {
    return top;
  }

  public double temperature() {
    return temperature;
  }

  /** Returns the bound that {@link #top()} proves. */
  public double proven() {
    return proven;
  }

  /** Estimates how much more cooling could add, as a share of the bound. */
  public double headroom() {
    return Double.isFinite(proven)
        ? headroom / Math.max(Math.abs(proven), Double.MIN_NORMAL)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns how far the smoothed bound lies below the proven one, as a share of it. */
  public double smoothing() {
    return proven > 0 ? smoothing / proven : Double.POSITIVE_INFINITY;
  }

  public int steps() {
    return steps;
  }

  public int stepsLeft() {
    return mostSteps - steps;
  }
}
