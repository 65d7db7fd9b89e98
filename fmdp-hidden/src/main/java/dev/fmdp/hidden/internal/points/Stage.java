package dev.fmdp.hidden.internal.points;

import dev.fmdp.model.Action;
import dev.fmdp.solvers.Workers;
import java.util.List;

/**
 * One epoch's alpha vectors: each is the cost, by joint state, of following a controller from one
 * of its nodes. A belief's value is the least of their means.
 */
final class Stage {
  /** None at the end, where only the vectors are known. */
  final List<Move> nodes;

  /** By vector and state. */
  final float[][] vectors;

  /** By state and vector, so that a loop over all the vectors is vectorised. */
  final float[][] rows;

  Stage(List<Move> nodes, float[][] vectors) {
    this.nodes = nodes;
    this.vectors = vectors;
    rows = new float[vectors[0].length][vectors.length];
    for (int i = 0; i < vectors.length; i++) {
      for (int joint = 0; joint < rows.length; joint++) {
        rows[joint][i] = vectors[i][joint];
      }
    }
  }

  static Stage of(List<Move> nodes, Stage next, JointSpace space, Workers workers) {
    float[][] vectors = new float[nodes.size()][];
    workers.forEach(
        vectors.length,
        i -> vectors[i] = space.vector(nodes.get(i).action(), nodes.get(i).links(), next));
    return new Stage(nodes, vectors);
  }

  /** Returns each vector's mean under the chances of the joint states. */
  float[] means(double[] chances) {
    float[] means = new float[vectors.length];
    for (int joint = 0; joint < chances.length; joint++) {
      if (chances[joint] > 0) {
        add((float) chances[joint], rows[joint], means);
      }
    }
    return means;
  }

  Action action(double[] chances) {
    return nodes.get(least(means(chances))).action();
  }

  static void add(float weight, float[] row, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * row[i];
    }
  }

  static int least(float[] values) {
    int best = 0;
    float least = values[0];
    for (int i = 1; i < values.length; i++) {
      if (values[i] < least) {
        least = values[i];
        best = i;
      }
    }
    return best;
  }
}
