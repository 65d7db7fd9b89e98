package dev.fmdp.solvers.bounds.internal.dual;

import java.util.List;

/**
 * A cheap estimate of the smoothed bound's curvature, from each parameter's traffic.
 *
 * <p>A pattern tends to persist, so raising its weight in consecutive phases together barely moves
 * the slack. Each weight's phases therefore form a tridiagonal system; the rest is diagonal.
 */
final class Preconditioner {
  private static final double PERSISTENCE = 0.9;

  /**
   * Prices and messages are softer than their traffic suggests, by about as much as the weights.
   */
  private static final double SOFTNESS = 0.3;

  private final int perPhase;
  private final double[] mass;

  /**
   * How a phase's slack responds to its own weight for a lasting pattern, and to the next phase's.
   */
  private final double[] own;

  private final double[] next;

  /** Takes the phases that have weights. */
  Preconditioner(List<Phase> phases, double discount, int perPhase) {
    this.perPhase = perPhase;
    mass = phases.stream().mapToDouble(Phase::mass).toArray();
    own = phases.stream().mapToDouble(phase -> 1 - discount * phase.stay()).toArray();
    next = phases.stream().mapToDouble(phase -> discount * (1 - phase.stay())).toArray();
  }

  /** Divides a vector by the curvature, in place. */
  void divide(double[] vector, double[] traffic) {
    int count = mass.length;
    for (int i = count * perPhase; i < vector.length; i++) {
      vector[i] /= SOFTNESS * traffic[i];
    }
    double[] ratio = new double[count];
    for (int weight = 0; weight < perPhase; weight++) {
      double carried = 0;
      double link = 0;
      double solved = 0;
      for (int phase = 0, i = weight; phase < count; phase++, i += perPhase) {
        double lasting =
            PERSISTENCE
                * (phase + 1 == count
                    ? traffic[i]
                    : Math.min(traffic[i], traffic[i + perPhase] * mass[phase] / mass[phase + 1]));
        double pivot = 1 / (traffic[i] - lasting + lasting * own[phase] * own[phase] + carried);
        solved = (vector[i] + link * solved) * pivot;
        vector[i] = solved;
        link = lasting * own[phase] * next[phase];
        ratio[phase] = link * pivot;
        carried = lasting * next[phase] * next[phase] - link * ratio[phase];
      }
      for (int phase = count - 2, i = weight + phase * perPhase;
          phase >= 0;
          phase--, i -= perPhase) {
        vector[i] += ratio[phase] * vector[i + perPhase];
      }
    }
  }
}
