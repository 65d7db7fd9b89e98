package dev.fmdp.hidden.internal.points;

import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.Choice;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The joint states of a few components, numbered with the first as the highest digit, and vectors
 * of costs over them.
 */
final class JointSpace {
  final HiddenModel model;
  final int states;
  final int size;

  /** Vectors are in this unit, so that any costs fit a float. */
  final double unit;

  /** By component and choice. */
  final int[][][] findings;

  private final double[] failure;

  JointSpace(HiddenModel model) {
    this.model = model;
    states = model.model().stateCount();
    size = (int) Math.round(Math.pow(states, model.size()));
    unit = Math.max(1e-30, model.seen().pricing().dearestEpoch());
    findings =
        IntStream.range(0, model.size())
            .mapToObj(k -> model.choices(k).stream().map(Choice::findings).toArray(int[][]::new))
            .toArray(int[][][]::new);
    failure =
        IntStream.range(0, size)
            .mapToDouble(joint -> model.seen().pricing().stateCost(state(joint)))
            .toArray();
  }

  private State state(int joint) {
    return State.of(
        IntStream.range(0, model.size()).map(k -> joint / stride(k) % states).toArray());
  }

  int stride(int component) {
    int stride = 1;
    for (int k = component + 1; k < model.size(); k++) {
      stride *= states;
    }
    return stride;
  }

  /** Returns the final costs, which are 0 with no horizon. */
  float[] end() {
    float[] end = new float[size];
    IntStream.range(0, size)
        .forEach(
            joint -> end[joint] = (float) (model.seen().pricing().finalCost(state(joint)) / unit));
    return end;
  }

  /** Returns the chance of each joint state. */
  double[] joint(Beliefs beliefs) {
    double[] chances = {1};
    for (int k = 0; k < model.size(); k++) {
      double[] longer = new double[chances.length * states];
      for (int i = 0; i < longer.length; i++) {
        longer[i] = chances[i / states] * beliefs.chance(k, i % states);
      }
      chances = longer;
    }
    return chances;
  }

  /** Returns the number of joint findings of an action. */
  int branches(Action action) {
    return IntStream.range(0, model.size())
        .map(k -> findings[k][action.get(k)].length)
        .reduce(1, Math::multiplyExact);
  }

  /**
   * Returns the cost, by joint state, of taking an action and then following the vector that {@code
   * links} gives for its findings.
   */
  float[] vector(Action action, int[] links, Stage next) {
    double[] values = new double[size];
    gather(action, links, next, 0, 0, 0, model.model().discount(), values);
    for (int k = 0; k < model.size(); k++) {
      values = stepBack(k, model.choice(k, action.get(k)), values);
    }
    float[] vector = new float[size];
    double visit = model.visit(action);
    for (int joint = 0; joint < size; joint++) {
      vector[joint] = (float) (values[joint] + (visit + failure[joint]) / unit);
    }
    return vector;
  }

  /**
   * Adds up, for each next state, the linked vectors' values there by the chances of the findings.
   */
  private void gather(
      Action action,
      int[] links,
      Stage next,
      int k,
      int joint,
      int branch,
      double chance,
      double[] values) {
    if (k == model.size()) {
      values[joint] += chance * next.vectors[links[branch]][joint];
      return;
    }
    Choice choice = model.choice(k, action.get(k));
    int[] own = findings[k][action.get(k)];
    for (int i = 0; i < own.length; i++) {
      for (int state = 0; state < states; state++) {
        double shown = choice.shows(state, own[i]);
        if (shown > 0) {
          gather(
              action,
              links,
              next,
              k + 1,
              joint * states + state,
              branch * own.length + i,
              chance * shown,
              values);
        }
      }
    }
  }

  private double[] stepBack(int k, Choice choice, double[] values) {
    int stride = stride(k);
    double[] before = new double[size];
    for (int from = 0; from < states; from++) {
      double cost = (model.scale(k) * choice.cost(from) + model.setup(choice)) / unit;
      for (int block = 0; block < size; block += stride * states) {
        Arrays.fill(before, block + from * stride, block + (from + 1) * stride, cost);
      }
      for (int to = 0; to < states; to++) {
        double chance = choice.chance(from, to);
        for (int block = 0; chance > 0 && block < size; block += stride * states) {
          for (int j = block; j < block + stride; j++) {
            before[j + from * stride] += chance * values[j + to * stride];
          }
        }
      }
    }
    return before;
  }
}
