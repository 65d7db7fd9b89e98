package dev.fmdp.hidden.internal.points;

import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Action;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bellman's update at one belief. Some components are <i>free</i> to take any choice, and the
 * others keep those of a given action. Not thread-safe.
 *
 * <p>A belief after the findings is a product of one posterior for each component. So all the next
 * stage's vectors are contracted with one component's posteriors at a time, in a tree whose leaves
 * are the joint posteriors.
 */
final class Backup {
  private final JointSpace space;
  private final HiddenModel model;
  private final Stage next;

  /** By depth: room for the rows that are left after so many components. */
  private final float[][][] buffers;

  /**
   * By component: its different posteriors, and by choice and finding which one it is and its
   * chance.
   */
  private final List<List<double[]>> posteriors = new ArrayList<>();

  private final int[][][] posteriorOf;
  private final double[][][] chanceOf;

  /** By component, its step between leaves. */
  private final int[] strides;

  private float[] leafValues = {};
  private int[] leafVectors = {};

  Backup(JointSpace space, Stage next) {
    this.space = space;
    this.next = next;
    model = space.model;
    buffers =
        IntStream.range(0, model.size())
            .mapToObj(depth -> new float[space.stride(depth)][next.vectors.length])
            .toArray(float[][][]::new);
    posteriorOf = new int[model.size()][][];
    chanceOf = new double[model.size()][][];
    strides = new int[model.size()];
  }

  /** Returns the best node that differs from a legal action only in the free components. */
  Move best(Beliefs beliefs, Action kept, BitSet free, int epoch) {
    expand(beliefs, kept, free);
    Action best = kept;
    double least = Double.POSITIVE_INFINITY;
    for (Action action : variants(kept, free)) {
      if (model.allows(action, epoch)) {
        double cost =
            model.visit(action) + model.model().discount() * space.unit * mean(action, 0, 0);
        for (int k = 0; k < model.size(); k++) {
          cost += model.cost(beliefs, k, model.choice(k, action.get(k)));
        }
        if (cost < least) {
          least = cost;
          best = action;
        }
      }
    }
    int[] links = new int[space.branches(best)];
    link(best, 0, 0, 0, links);
    return new Move(best, links);
  }

  /** Returns the mean value of the next stage after an action. */
  double meanAfter(Beliefs beliefs, Action action) {
    expand(beliefs, action, new BitSet());
    return space.unit * mean(action, 0, 0);
  }

  private List<Action> variants(Action kept, BitSet free) {
    List<Action> all = List.of(kept);
    for (int k : free.stream().toArray()) {
      List<Action> more = new ArrayList<>();
      for (Action action : all) {
        for (int choice = 0; choice < chanceOf[k].length; choice++) {
          int[] choices = action.toArray();
          choices[k] = choice;
          more.add(Action.of(choices));
        }
      }
      all = more;
    }
    return all;
  }

  private void expand(Beliefs beliefs, Action kept, BitSet free) {
    posteriors.clear();
    for (int k = 0; k < model.size(); k++) {
      listPosteriors(k, beliefs.get(k), free.get(k) ? -1 : kept.get(k));
    }
    // Those with the fewest posteriors go first, while the rows are still many.
    int[] order =
        IntStream.range(0, model.size())
            .boxed()
            .sorted(Comparator.comparingInt(k -> posteriors.get(k).size()))
            .mapToInt(k -> k)
            .toArray();
    int[] joints = {0};
    int leaves = 1;
    for (int k : order) {
      int[] shorter = joints;
      int stride = space.stride(k);
      joints = new int[shorter.length * space.states];
      Arrays.setAll(joints, i -> shorter[i / space.states] + i % space.states * stride);
      strides[k] = leaves;
      leaves *= posteriors.get(k).size();
    }
    leafValues = new float[leaves];
    leafVectors = new int[leaves];
    contract(
        Arrays.stream(joints).mapToObj(joint -> next.rows[joint]).toArray(float[][]::new),
        order,
        0,
        0);
  }

  /**
   * A finding that cannot occur here has a posterior too, since the new vector serves other
   * beliefs.
   */
  private void listPosteriors(int k, double[] belief, int only) {
    List<double[]> distinct = new ArrayList<>();
    int[][] findings = space.findings[k];
    posteriorOf[k] = new int[findings.length][];
    chanceOf[k] = new double[findings.length][];
    for (int choice = 0; choice < findings.length; choice++) {
      int count = only < 0 || only == choice ? findings[choice].length : 0;
      posteriorOf[k][choice] = new int[count];
      chanceOf[k][choice] = new double[count];
      for (int i = 0; i < count; i++) {
        double[] posterior = model.choice(k, choice).predict(belief);
        chanceOf[k][choice][i] = model.choice(k, choice).observe(posterior, findings[choice][i]);
        int place = 0;
        while (place < distinct.size() && !Arrays.equals(distinct.get(place), posterior)) {
          place++;
        }
        if (place == distinct.size()) {
          distinct.add(posterior);
        }
        posteriorOf[k][choice][i] = place;
      }
    }
    posteriors.add(distinct);
  }

  private void contract(float[][] rows, int[] order, int depth, int leaf) {
    if (depth == order.length) {
      leafVectors[leaf] = Stage.least(rows[0]);
      leafValues[leaf] = rows[0][leafVectors[leaf]];
      return;
    }
    int k = order[depth];
    for (int i = 0; i < posteriors.get(k).size(); i++) {
      contract(
          mix(rows, posteriors.get(k).get(i), buffers[depth]),
          order,
          depth + 1,
          leaf + i * strides[k]);
    }
  }

  /** Returns the mean of the rows over their highest digit. */
  private static float[][] mix(float[][] rows, double[] posterior, float[][] room) {
    int rest = room.length;
    for (int state = 0; state < posterior.length; state++) {
      if (posterior[state] == 1) {
        return Arrays.copyOfRange(rows, state * rest, (state + 1) * rest);
      }
    }
    int[] states = new int[posterior.length + 2];
    float[] weights = new float[states.length];
    int count = 0;
    for (int state = 0; state < posterior.length; state++) {
      states[count] = state * rest;
      weights[count] = (float) posterior[state];
      count += posterior[state] > 0 ? 1 : 0;
    }
    weights[count] = 0;
    for (int r = 0; r < rest; r++) {
      set(weights, rows[states[0] + r], rows[states[1] + r], rows[states[2] + r], room[r]);
      for (int i = 3; i < count; i++) {
        Stage.add(weights[i], rows[states[i] + r], room[r]);
      }
    }
    return room;
  }

  /** Three rows at once, since a pass over memory costs more than the arithmetic. */
  private static void set(
      float[] weights, float[] first, float[] second, float[] third, float[] sum) {
    float a = weights[0];
    float b = weights[1];
    float c = weights[2];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a * first[i] + b * second[i] + c * third[i];
    }
  }

  private double mean(Action action, int k, int leaf) {
    if (k == strides.length) {
      return leafValues[leaf];
    }
    double[] chances = chanceOf[k][action.get(k)];
    double sum = 0;
    for (int i = 0; i < chances.length; i++) {
      sum +=
          chances[i] > 0
              ? chances[i]
                  * mean(action, k + 1, leaf + posteriorOf[k][action.get(k)][i] * strides[k])
              : 0;
    }
    return sum;
  }

  private void link(Action action, int k, int leaf, int branch, int[] links) {
    if (k == strides.length) {
      links[branch] = leafVectors[leaf];
      return;
    }
    int[] own = posteriorOf[k][action.get(k)];
    for (int i = 0; i < own.length; i++) {
      link(action, k + 1, leaf + own[i] * strides[k], branch * own.length + i, links);
    }
  }
}
