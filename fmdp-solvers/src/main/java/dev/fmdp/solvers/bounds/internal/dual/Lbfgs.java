package dev.fmdp.solvers.bounds.internal.dual;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Climbs the smoothed bound at one temperature by L-BFGS. Patterns differ in frequency by many
 * orders of magnitude, so each step starts from the {@link Preconditioner} of their current
 * traffic.
 */
final class Lbfgs {
  private static final int MEMORY = 5;

  /** In temperatures: the curvature says nothing of a longer move in one parameter. */
  private static final double LONGEST_MOVE = 1.5;

  private static final int BACKTRACKS = 8;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Secant(float[] step, float[] change, double product) {}

  private final PricedBound bound;
  private final double temperature;
  private final Deque<Secant> secants = new ArrayDeque<>();
  private final double[] direction;
  private final double[] traffic;
  private double[] point;
  private double[] gradient;
  private double[] trial;
  private double[] trialGradient;
  private double value;

  Lbfgs(PricedBound bound, double[] start, double temperature) {
    this.bound = bound;
    this.temperature = temperature;
    point = start.clone();
    direction = new double[point.length];
    traffic = new double[point.length];
    gradient = new double[point.length];
    trial = new double[point.length];
    trialGradient = new double[point.length];
    value = bound.smoothed(point, temperature, gradient, traffic);
  }

  double[] point() {
    return point;
  }

  double value() {
    return value;
  }

  /** Returns how far the flows are from balance: 0 at the top, and at most 1. */
  double imbalance() {
    double squares = 0;
    double total = 0;
    for (int i = 0; i < point.length; i++) {
      squares += gradient[i] * gradient[i] / traffic[i];
      total += traffic[i];
    }
    return Math.sqrt(squares / total);
  }

  /** Takes one step, or returns false if no step gains anything. */
  boolean step() {
    chooseDirection();
    double slope = 0;

    for (int i = 0; i < point.length; i++) {
      direction[i] =
          Math.max(-LONGEST_MOVE * temperature, Math.min(LONGEST_MOVE * temperature, direction[i]));
      slope += direction[i] * gradient[i];
    }
    double length = 1;
    for (int attempt = 0; attempt < BACKTRACKS && slope > 0; attempt++, length *= 0.4) {
      for (int i = 0; i < point.length; i++) {
        trial[i] = point[i] + length * direction[i];
      }
      double reached = bound.smoothed(trial, temperature, trialGradient, traffic);

      if (bound.cancelled()) {
        return false;
      }
      if (reached >= value + 1e-4 * length * slope) {
        accept(reached);
        return true;
      }
    }
    // The traffic is now that of a failed trial.
    value = bound.smoothed(point, temperature, gradient, traffic);
    boolean canRestart = !secants.isEmpty();
    secants.clear();
    return canRestart;
  }

  private void accept(double reached) {
    Secant reused =
        secants.size() == MEMORY
            ? secants.removeLast()
            : new Secant(new float[point.length], new float[point.length], 0);
    double product = 0;
    for (int i = 0; i < point.length; i++) {
      // In temperatures, so that floats hold steps at any scale of cost.
      reused.step[i] = (float) ((trial[i] - point[i]) / temperature);
      reused.change[i] = (float) (gradient[i] - trialGradient[i]);
      product += (double) reused.step[i] * reused.change[i];
    }
    if (product > 0) {
      secants.addFirst(new Secant(reused.step, reused.change, product));
    }
    double[] held = point;
    point = trial;
    trial = held;
    held = gradient;
    gradient = trialGradient;
    trialGradient = held;
    value = reached;
  }

  private void chooseDirection() {
    System.arraycopy(gradient, 0, direction, 0, direction.length);
    List<Secant> newestFirst = List.copyOf(secants);
    double[] shares = new double[newestFirst.size()];
    for (int j = 0; j < shares.length; j++) {
      shares[j] = dot(newestFirst.get(j).step) / newestFirst.get(j).product;
      add(-shares[j], newestFirst.get(j).change);
    }
    double scale = 0.1;
    if (shares.length > 0) {
      float[] change = newestFirst.get(0).change;
      double curvature = 0;
      for (int i = 0; i < change.length; i++) {
        trial[i] = change[i];
      }
      bound.curvature().divide(trial, traffic);
      for (int i = 0; i < change.length; i++) {
        curvature += change[i] * trial[i];
      }
      scale = newestFirst.get(0).product / curvature;
    }
    bound.curvature().divide(direction, traffic);
    for (int i = 0; i < direction.length; i++) {
      direction[i] *= scale;
    }
    for (int j = shares.length - 1; j >= 0; j--) {
      add(
          shares[j] - dot(newestFirst.get(j).change) / newestFirst.get(j).product,
          newestFirst.get(j).step);
    }
    for (int i = 0; i < direction.length; i++) {
      direction[i] *= temperature;
    }
  }

  private double dot(float[] vector) {
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      sum += vector[i] * direction[i];
    }
    return sum;
  }

  private void add(double factor, float[] vector) {
    for (int i = 0; i < vector.length; i++) {
      direction[i] += factor * vector[i];
    }
  }
}
