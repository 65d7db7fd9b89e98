package dev.fmdp.solvers.bounds.internal.ascent;

import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.work.Pieces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Climbs a {@link Smoothed} function at one temperature by limited-memory BFGS (Nocedal, 1980).
 * Patterns differ in frequency by many orders of magnitude, so the first guess of the curvature is
 * the function's own. Steps are measured in temperatures.
 *
 * <p>The time goes on reading long vectors. So they are floats, and the two-loop recursion runs on
 * their inner products, which takes only a few passes over them (Chen, Wang and Zhou, 2014).
 */
final class Lbfgs {
  /** The number of past steps that shape the next. */
  private static final int MEMORY = 3;

  /**
   * The most that one parameter moves in a step. A rare pattern stands in several windows of U and
   * V, and its chance grows with the exponential of all their moves.
   */
  private static final float LONGEST_MOVE = 0.5f;

  /** With no past steps: about 1 / the number of windows that move together. */
  private static final double FIRST_SCALE = 0.1;

  /** A step that gains nothing is shortened by this factor, at most so many times. */
  private static final float SHORTENING = 0.4f;

  private static final int BACKTRACKS = 8;

  /** A past step, and the fall in the gradient over it. */
  private static final class Secant {
    final float[] step;
    float[] change;

    /** The step times the present gradient, and times its own change and each newer one's. */
    double slope;

    final List<Double> products = new ArrayList<>();

    Secant(float[] step, float[] change) {
      this.step = step;
      this.change = change;
    }
  }

  private final Smoothed function;
  private final SolveRequest request;
  private final double[] point;

  /** The oldest first. */
  private final List<Secant> secants = new ArrayList<>();

  /** The step in hand; its change holds the gradient where it ends, until it is accepted. */
  private Secant next;

  private final float[] traffic;

  private float[] gradient;

  private double temperature;
  private double value;

  /** Moves {@code point} in place. */
  Lbfgs(Smoothed function, double[] point, SolveRequest request) {
    this.function = function;
    this.point = point;
    this.request = request;
    traffic = new float[point.length];
    gradient = new float[point.length];
    next = new Secant(new float[point.length], new float[point.length]);
  }

  /**
   * Goes on from wherever the point now is. Measured in temperatures, the past steps still hold.
   */
  void restart(double newTemperature) {
    temperature = newTemperature;
    value = function.smoothed(point, temperature, next.change, traffic);
    survey();
  }

  double value() {
    return value;
  }

  /** Takes the new gradient, and leaves its fall in its place. */
  private void survey() {
    float[] change = gradient;
    gradient = next.change;
    next.change = change;
    double[] slopes =
        sums(
            secants.size(),
            (from, to, parts) -> {
              add(change, -1, gradient, from, to);
              Arrays.setAll(parts, j -> dot(secants.get(j).step, gradient, from, to));
            });
    for (int j = 0; j < slopes.length; j++) {
      secants.get(j).slope = slopes[j];
    }
  }

  /** Takes one step, or returns false if no step gains anything. */
  boolean step() {
    next.slope = choose();
    for (int attempt = 0; attempt < BACKTRACKS && next.slope > 0; attempt++) {
      forEach((from, to) -> move(temperature, from, to));

      double reached = function.smoothed(point, temperature, next.change, traffic);
      if (reached > value && !request.monitor().cancelled()) {
        accept(reached);
        return true;
      }
      next.slope *= request.monitor().cancelled() ? 0 : SHORTENING;
      forEach(
          (from, to) -> {
            move(-temperature, from, to);
            multiply(next.step, SHORTENING, from, to);
          });
    }
    boolean canRestart = !secants.isEmpty() && !request.monitor().cancelled();
    if (canRestart) {
      secants.clear();
      restart(temperature);
    }
    return canRestart;
  }

  private void accept(double reached) {
    value = reached;
    next.products.clear();
    secants.add(next);
    double[] before = secants.stream().mapToDouble(secant -> secant.slope).toArray();
    survey();
    if (!(before[before.length - 1] > next.slope)) {
      secants.remove(next);
      return;
    }
    for (int j = 0; j < before.length; j++) {
      secants.get(j).products.add(before[j] - secants.get(j).slope);
    }

    next =
        secants.size() > MEMORY
            ? secants.remove(0)
            : new Secant(new float[point.length], new float[point.length]);
  }

  /** Chooses a step by the two-loop recursion, and returns its slope. */
  private double choose() {
    int count = secants.size();
    double[] first = new double[count];
    for (int i = count - 1; i >= 0; i--) {
      first[i] = secants.get(i).slope;
      for (int j = i + 1; j < count; j++) {
        first[i] -= first[j] * product(i, j);
      }
      first[i] /= product(i, i);
    }
    float[] step = next.step;
    double scale =
        count == 0
            ? FIRST_SCALE
            : product(count - 1, count - 1) / softSquare(secants.get(count - 1).change);
    forEach(
        (from, to) -> {
          System.arraycopy(gradient, from, step, from, to - from);
          for (int j = 0; j < count; j++) {
            add(step, (float) -first[j], secants.get(j).change, from, to);
          }
        });
    function.soften(step, traffic, step);
    double[] second =
        sums(
            count,
            (from, to, parts) ->
                Arrays.setAll(parts, j -> scale * dot(secants.get(j).change, step, from, to)));
    for (int j = 0; j < count; j++) {
      for (int i = 0; i < j; i++) {
        second[j] += second[i] * product(i, j);
      }
      second[j] = first[j] - second[j] / product(j, j);
    }
    return sums(
        1,
        (from, to, parts) -> {
          multiply(step, (float) scale, from, to);
          for (int j = 0; j < count; j++) {
            add(step, (float) second[j], secants.get(j).step, from, to);
          }
          clip(step, from, to);
          parts[0] = dot(step, gradient, from, to);
        })[0];
  }

  /** Returns one secant's step times the change of the same or a newer one. */
  private double product(int older, int newer) {
    return secants.get(older).products.get(newer - older);
  }

  /** Returns a vector's square over the estimate of the curvature, with the next step as room. */
  private double softSquare(float[] vector) {
    function.soften(vector, traffic, next.step);
    return sums(1, (from, to, parts) -> parts[0] = dot(vector, next.step, from, to))[0];
  }

  private static void multiply(float[] vector, float factor, int from, int to) {
    for (int i = from; i < to; i++) {
      vector[i] *= factor;
    }
  }

  private void clip(float[] step, int from, int to) {
    for (int i = from; i < to; i++) {
      step[i] = Math.max(-LONGEST_MOVE, Math.min(LONGEST_MOVE, step[i]));
    }
  }

  private void move(double factor, int from, int to) {
    float[] step = next.step;
    for (int i = from; i < to; i++) {
      point[i] += factor * step[i];
    }
  }

  private static void add(float[] sum, float factor, float[] vector, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += factor * vector[i];
    }
  }

  /** Four sums, so that an addition need not wait for the one before. */
  private static double dot(float[] x, float[] y, int from, int to) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < to; i++) {
      a += x[i] * y[i];
    }
    return (double) a + b + c + d;
  }

  private double[] sums(int count, Pieces.Summand summand) {
    return Pieces.sums(request.workers(), point.length, count, summand);
  }

  private void forEach(Pieces.Task task) {
    Pieces.forEach(request.workers(), point.length, task);
  }
}
