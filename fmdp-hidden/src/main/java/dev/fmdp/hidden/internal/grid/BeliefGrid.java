package dev.fmdp.hidden.internal.grid;

import dev.fmdp.hidden.Choice;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.component.ComponentMdp;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One type's beliefs on a regular grid: a point for each evident state, and over the others all
 * whose chances are multiples of 1 / resolution.
 *
 * <p>Any belief is a mean of a few points, by Freudenthal's triangulation (Lovejoy, 1991). To be
 * told which of them holds is extra information, so a process that moves between the points costs
 * no more than the real one: its values are lower bounds.
 */
public final class BeliefGrid {
  /** Finer than this gains nothing, even with one dimension. */
  private static final int FINEST = 400;

  private final int[] evident;
  private final int[] hidden;
  private final int resolution;

  /**
   * A point is given by its cumulative counts, which never rise. By axis and count: its part of the
   * index, in the combinatorial number system.
   */
  private final int[][] ranks;

  private final double[][] points;

  /** A belief as a mean of points. Not thread-safe. */
  public static final class Mixture {
    public final int[] points;
    public final double[] weights;
    public int count;
    private final int[] counts;
    private final int[] order;
    private final double[] fractions;

    public Mixture(int states) {
      points = new int[states];
      weights = new double[states];
      counts = new int[states];
      order = new int[states];
      fractions = new double[states];
    }

    private void add(int point, double weight) {
      if (weight > 0) {
        points[count] = point;
        weights[count++] = weight;
      }
    }
  }

  public BeliefGrid(HiddenModel model, ComponentType type, int resolution) {
    int n = model.model().stateCount();
    this.resolution = resolution;
    evident = IntStream.range(0, n).filter(state -> model.isEvident(type, state)).toArray();
    hidden = IntStream.range(0, n).filter(state -> !model.isEvident(type, state)).toArray();
    int axes = Math.max(0, hidden.length - 1);
    ranks = new int[axes][resolution + 1];
    for (int axis = 0; axis < axes; axis++) {
      int depth = axes - axis;
      Arrays.setAll(ranks[axis], count -> (int) multisets(count, depth));
    }
    points = new double[(int) size(model, type, resolution)][n];
    IntStream.range(0, evident.length).forEach(i -> points[i][evident[i]] = 1);
    if (hidden.length > 0) {
      list(0, resolution, evident.length, new double[n]);
    }
  }

  /** Returns the ways to draw {@code depth} items from {@code kinds}, with repeats. */
  private static double multisets(int kinds, int depth) {
    double ways = 1;
    for (int i = 1; i <= depth; i++) {
      ways = ways * (kinds + i - 1) / i;
    }
    return Math.rint(ways);
  }

  public static double size(HiddenModel model, ComponentType type, int resolution) {
    int n = model.model().stateCount();
    int hidden = (int) IntStream.range(0, n).filter(state -> !model.isEvident(type, state)).count();
    return n - hidden + (hidden == 0 ? 0 : multisets(resolution + 1, hidden - 1));
  }

  /**
   * Returns the finest resolution that fits, and at least 1, which has only the certain beliefs.
   */
  public static int finest(IntPredicate fits) {
    int resolution = 1;
    while (resolution < FINEST && fits.test(resolution + 1)) {
      resolution++;
    }
    return resolution;
  }

  private void list(int axis, int left, int index, double[] point) {
    if (axis == ranks.length) {
      point[hidden[axis]] = (double) left / resolution;
      points[index] = point.clone();
      return;
    }
    for (int count = 0; count <= left; count++) {
      point[hidden[axis]] = (double) (left - count) / resolution;
      list(axis + 1, count, index + ranks[axis][count], point);
    }
  }

  public int size() {
    return points.length;
  }

  /** Returns a point's belief, which must not be changed. */
  public double[] point(int index) {
    return points[index];
  }

  /** Writes a belief as a mean of points. */
  public void split(double[] belief, Mixture into) {
    into.count = 0;
    for (int i = 0; i < evident.length; i++) {
      into.add(i, belief[evident[i]]);
    }
    double mass = 0;
    for (int axis = ranks.length; axis >= 0 && hidden.length > 0; axis--) {
      into.fractions[axis] = mass;
      mass += belief[hidden[axis]];
    }
    if (mass == 0) {
      return;
    }
    int index = evident.length;
    for (int axis = 0; axis < ranks.length; axis++) {
      double scaled = into.fractions[axis] / mass * resolution;
      into.counts[axis] = Math.min(resolution - 1, (int) scaled);
      into.fractions[axis] = scaled - into.counts[axis];
      index += ranks[axis][into.counts[axis]];
      int place = axis;
      for (; place > 0 && into.fractions[into.order[place - 1]] < into.fractions[axis]; place--) {
        into.order[place] = into.order[place - 1];
      }
      into.order[place] = axis;
    }
    // The simplex's corners follow one another by raising the counts, the largest fraction first.
    double above = 1;
    for (int place = 0; place < ranks.length; place++) {
      int axis = into.order[place];
      into.add(index, mass * (above - into.fractions[axis]));
      above = into.fractions[axis];
      index += ranks[axis][into.counts[axis] + 1] - ranks[axis][into.counts[axis]];
    }
    into.add(index, mass * above);
  }

  /** Returns what a choice costs at a belief, and the points that it leads to. */
  public ComponentMdp.Choice step(double[] belief, Choice choice) {
    double[] predicted = choice.predict(belief);
    Mixture mixture = new Mixture(belief.length);
    Map<Integer, Double> next = new TreeMap<>();
    for (int finding : choice.findings()) {
      double[] after = predicted.clone();
      double chance = choice.observe(after, finding);
      split(after, mixture);
      for (int i = 0; chance > 0 && i < mixture.count; i++) {
        next.merge(mixture.points[i], chance * mixture.weights[i], Double::sum);
      }
    }
    return new ComponentMdp.Choice(
        mean(belief, choice::cost),
        choice.acts() ? 1 : 0,
        choice.spend(),
        next.keySet().stream().mapToInt(point -> point).toArray(),
        next.values().stream().mapToDouble(chance -> chance).toArray());
  }

  /** Returns the process over the points, in which every point has all the choices, in order. */
  public ComponentMdp process(List<Choice> choices) {
    return new ComponentMdp(
        Arrays.stream(points)
            .map(point -> choices.stream().map(choice -> step(point, choice)).toList())
            .toList());
  }

  public static double mean(double[] belief, IntToDoubleFunction byState) {
    double sum = 0;
    for (int state = 0; state < belief.length; state++) {
      sum += belief[state] * byState.applyAsDouble(state);
    }
    return sum;
  }

  /** Returns the chance that a belief gives to the states that count towards a system failure. */
  public static double failed(Model model, double[] belief) {
    return model
        .terms()
        .systemFailure()
        .map(failure -> mean(belief, state -> failure.isFailed(state) ? 1 : 0))
        .orElse(0.0);
  }
}
