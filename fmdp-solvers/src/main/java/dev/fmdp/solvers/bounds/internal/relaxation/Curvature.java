package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.internal.work.Pieces;
import java.util.Arrays;

/**
 * A cheap estimate of a {@link Lagrangian}'s curvature. Its diagonal is the traffic. But a pattern
 * tends to last, and then raising its weight in U and V together hardly moves any slack, and less
 * still in all phases together. So those directions are added to its inverse, as in a multilevel
 * preconditioner. That is worth a point of gap on 2,803 road slabs.
 */
final class Curvature {
  /** About how many epochs a pattern lasts. */
  private static final float LASTING = 3;

  private Curvature() {}

  /**
   * Divides a vector by it. The vector starts with U and V of each phase, each of so many patterns.
   */
  static void divide(
      Workers workers, int patterns, int phases, float[] vector, float[] traffic, float[] out) {
    int rest = 2 * phases * patterns;
    Pieces.forEach(
        workers,
        vector.length - rest,
        (from, to) -> {
          for (int i = rest + from, end = rest + to; i < end; i++) {
            out[i] = vector[i] / traffic[i];
          }
        });
    Pieces.forEach(
        workers,
        patterns,
        (from, to) -> {
          float[] always = new float[to - from];
          float[] flow = new float[always.length];
          for (int first = from; first < rest; first += patterns) {
            add(always, piece(vector, first, to - from));
            add(flow, piece(traffic, first, to - from));
          }
          divide(always, flow);
          for (int first = from; first < rest; first += 2 * patterns) {
            float[] u = piece(vector, first, to - from);
            float[] v = piece(vector, first + patterns, to - from);
            divide(
                u,
                piece(traffic, first, to - from),
                v,
                piece(traffic, first + patterns, to - from),
                always);
            System.arraycopy(u, 0, out, first, u.length);
            System.arraycopy(v, 0, out, first + patterns, v.length);
          }
        });
  }

  /** Copies start at 0, so that the loops over them are vectorised. */
  private static float[] piece(float[] vector, int first, int length) {
    return Arrays.copyOfRange(vector, first, first + length);
  }

  private static void add(float[] sum, float[] more) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += more[i];
    }
  }

  private static void divide(float[] vector, float[] flow) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] /= flow[i];
    }
  }

  private static void divide(float[] u, float[] uFlow, float[] v, float[] vFlow, float[] always) {
    float[] together = new float[u.length];
    for (int i = 0; i < u.length; i++) {
      together[i] = LASTING * (always[i] + (u[i] + v[i]) / (uFlow[i] + vFlow[i]));
    }
    divide(u, uFlow);
    divide(v, vFlow);
    add(u, together);
    add(v, together);
  }
}
