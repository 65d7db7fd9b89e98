package dev.fmdp.solvers.bounds.internal.ascent;

import dev.fmdp.solvers.SolveRequest;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Climbs a {@link Smoothed} function at one temperature by limited-memory BFGS (Nocedal, 1980).
 * Patterns differ in frequency by many orders of magnitude, so the first guess of the curvature is
 * the function's own, from the current flows. Steps are measured in temperatures.
 */
public final class Lbfgs {
  /** The number of past steps that shape the next. */
  static final int MEMORY = 5;

  /**
   * The most that one parameter moves in a step. A rare pattern stands in several windows of U and
   * V, and its chance grows with the exponential of all their moves.
   */
  private static final float LONGEST_MOVE = 0.5f;

  /** With no past steps: about 1 / the number of windows that move together. */
  private static final double FIRST_SCALE = 0.1;

  /** Armijo's rule: a step must gain this share of what its slope promises, or it is shortened. */
  private static final double SUFFICIENT = 1e-4;

  private static final double SHORTENING = 0.4;

  private static final int BACKTRACKS = 8;

  /** A step, the fall in the gradient over it, and their product. Floats halve the memory. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Secant(float[] step, float[] change, double product) {}

  private final Smoothed function;
  private final SolveRequest request;
  private final Deque<Secant> secants = new ArrayDeque<>();
  private final float[] direction;

  /** The inverse pivots of the curvature at the current point. */
  private final float[] softness;

  private final double[] traffic;
  private double[] point;
  private double[] gradient;
  private double[] trial;
  private double[] trialGradient;
  private double temperature;
  private double value;
  private double imbalance;

  public Lbfgs(Smoothed function, int size, SolveRequest request) {
    this.function = function;
    this.request = request;
    point = new double[size];
    direction = new float[size];
    softness = new float[size];
    traffic = new double[size];
    gradient = new double[size];
    trial = new double[size];
    trialGradient = new double[size];
  }

  /** Moves to a point and a temperature. Measured in temperatures, the past steps still hold. */
  public void restart(double[] start, double newTemperature) {
    System.arraycopy(start, 0, point, 0, point.length);
    temperature = newTemperature;

    value = evaluate(point, gradient);
    survey();
  }

  private double evaluate(double[] at, double[] slopes) {

    return function.smoothed(at, temperature, slopes, traffic);
  }

  /** Returns the current point, which the next step may overwrite. */
  public double[] point() {
    return point;
  }

  double value() {
    return value;
  }

  /** Returns how far the flows are from balance: 0 at the top, and at most 1. */
  double imbalance() {
    return imbalance;
  }

  private void survey() {
    double squares =
        sum(
            (from, to) -> {
              double sum = 0;
              for (int i = from; i < to; i++) {
                softness[i] = 1 / (float) traffic[i];
                sum += gradient[i] * gradient[i] * softness[i];
              }
              return sum;
            });
    imbalance =
        Math.sqrt(
            squares
                / sum(
                    (from, to) -> {
                      double sum = 0;
                      for (int i = from; i < to; i++) {
                        sum += traffic[i];
                      }
                      return sum;
                    }));
    function.factorCurvature(softness);
  }

  /** Takes one step, or returns false if no step gains anything. */
  public boolean step() {
    double slope = chooseDirection();
    double length = 1;
    for (int attempt = 0; attempt < BACKTRACKS && slope > 0; attempt++, length *= SHORTENING) {
      double factor = length * temperature;
      Pieces.forEach(
          request.workers(),
          point.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              trial[i] = point[i] + factor * direction[i];
            }
          });
      double reached = evaluate(trial, trialGradient);
      if (request.monitor().cancelled()) {
        return false;
      }
      if (reached >= value + SUFFICIENT * factor * slope) {
        accept(reached, length);
        return true;
      }
    }

    boolean canRestart = !secants.isEmpty();
    secants.clear();
    return canRestart;
  }

  private void accept(double reached, double length) {
    Secant room =
        secants.size() == MEMORY
            ? secants.removeLast()
            : new Secant(new float[point.length], new float[point.length], 0);
    double product =
        sum(
            (from, to) -> {
              double sum = 0;
              for (int i = from; i < to; i++) {
                room.step[i] = (float) (length * direction[i]);
                room.change[i] = (float) (gradient[i] - trialGradient[i]);
                sum += (double) room.step[i] * room.change[i];
              }
              return sum;
            });
    if (product > 0) {
      secants.addFirst(new Secant(room.step, room.change, product));
    }
    double[] held = point;
    point = trial;
    trial = held;
    held = gradient;
    gradient = trialGradient;
    trialGradient = held;
    value = reached;
    survey();
  }

  /** The two-loop recursion. Returns the slope along the direction. */
  private double chooseDirection() {
    float scale = (float) (secants.isEmpty() ? FIRST_SCALE : scaleOf(secants.getFirst()));
    Pieces.forEach(
        request.workers(),
        point.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            direction[i] = (float) gradient[i];
          }
        });
    List<Secant> newestFirst = List.copyOf(secants);
    double[] shares = new double[newestFirst.size()];
    for (int j = 0; j < shares.length; j++) {
      shares[j] = dot(newestFirst.get(j).step) / newestFirst.get(j).product;
      add((float) -shares[j], newestFirst.get(j).change);
    }
    function.solveLower(direction);
    Pieces.forEach(
        request.workers(),
        point.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            direction[i] *= scale * softness[i];
          }
        });
    function.solveUpper(direction);
    for (int j = shares.length - 1; j >= 0; j--) {
      add(
          (float) (shares[j] - dot(newestFirst.get(j).change) / newestFirst.get(j).product),
          newestFirst.get(j).step);
    }
    return sum(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            direction[i] = Math.max(-LONGEST_MOVE, Math.min(LONGEST_MOVE, direction[i]));
          }
          double slope = 0;
          for (int i = from; i < to; i++) {
            slope += direction[i] * gradient[i];
          }
          return slope;
        });
  }

  /** Returns the multiple of the inverse curvature that best explains a secant. */
  private double scaleOf(Secant secant) {
    System.arraycopy(secant.change, 0, direction, 0, direction.length);
    function.solveLower(direction);
    return secant.product
        / sum(
            (from, to) -> {
              double sum = 0;
              for (int i = from; i < to; i++) {
                sum += direction[i] * softness[i] * direction[i];
              }
              return sum;
            });
  }

  /** Four sums, so that an addition need not wait for the one before. */
  private double dot(float[] vector) {
    return sum(
        (from, to) -> {
          float a = 0;
          float b = 0;
          float c = 0;
          float d = 0;
          int i = from;
          for (; i < to - 3; i += 4) {
            a += vector[i] * direction[i];
            b += vector[i + 1] * direction[i + 1];
            c += vector[i + 2] * direction[i + 2];
            d += vector[i + 3] * direction[i + 3];
          }
          for (; i < to; i++) {
            a += vector[i] * direction[i];
          }
          return (double) a + b + c + d;
        });
  }

  private void add(float factor, float[] vector) {
    Pieces.forEach(
        request.workers(),
        point.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            direction[i] += factor * vector[i];
          }
        });
  }

  private double sum(Pieces.Loop loop) {
    return Pieces.sum(request.workers(), point.length, loop);
  }
}
