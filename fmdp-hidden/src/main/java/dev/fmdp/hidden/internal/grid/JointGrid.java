package dev.fmdp.hidden.internal.grid;

import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.component.ComponentMdp;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.Work;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A lower bound for a few components, with all their terms: value iteration on the product of their
 * {@link BeliefGrid}s. The value is concave in each component's belief, so the product's value is a
 * bound too. Expectations are taken one component at a time, and actions that begin alike share
 * that work.
 */
public final class JointGrid {
  /** The sweeps that the work is sized for. What they leave is bounded, not dropped. */
  private static final int SWEEPS = 40;

  private static final double SETTLED = 1e-5;
  private static final double MOST_POINTS = 1e6;

  /** What a bound gives up for rounding, as a share of itself. */
  public static final double ROUNDING = 1e-9;

  /** Entries in one piece of parallel work. */
  private static final int PIECE = 8192;

  private final HiddenModel model;
  private final SolveRequest request;

  /** By component, choice and point. Each component's last point is its belief at the start. */
  private final ComponentMdp.Choice[][][] steps;

  private final int[] strides;
  private final double[] failure;
  private final double[] ends;
  private final double[][] partial;

  private JointGrid(HiddenModel model, SolveRequest request, int resolution) {
    this.model = model;
    this.request = request;
    int size = model.size();
    steps = new ComponentMdp.Choice[size][][];
    strides = new int[size + 1];
    strides[0] = 1;
    double[][][] points = new double[size][][];
    for (int k = 0; k < size; k++) {
      BeliefGrid grid = new BeliefGrid(model, model.model().type(k), resolution);
      double[][] own =
          Stream.concat(
                  IntStream.range(0, grid.size()).mapToObj(grid::point),
                  Stream.of(model.start().get(k)))
              .toArray(double[][]::new);
      points[k] = own;
      steps[k] =
          model.choices(k).stream()
              .map(
                  choice ->
                      Arrays.stream(own)
                          .map(point -> grid.step(point, choice))
                          .toArray(ComponentMdp.Choice[]::new))
              .toArray(ComponentMdp.Choice[][]::new);
      strides[k + 1] = strides[k] * own.length;
    }
    failure = new double[strides[size]];
    ends = new double[failure.length];
    partial = new double[size][failure.length];
    for (int joint = 0; joint < failure.length; joint++) {
      int at = joint;
      Beliefs beliefs =
          Beliefs.of(
              IntStream.range(0, size)
                  .mapToObj(k -> points[k][at / strides[k] % points[k].length])
                  .toArray(double[][]::new));
      failure[joint] = model.failureCost(beliefs);
      ends[joint] = model.model().objective().isFinite() ? model.finalCost(beliefs) : 0;
    }
  }

  /** Returns the {@link Work} at a resolution. */
  public static double work(HiddenModel model, int resolution) {
    double points = 1;
    double actions = 1;
    double passes = 0;
    for (int k = 0; k < model.size(); k++) {
      points *= 1 + BeliefGrid.size(model, model.model().type(k), resolution);
      actions *= model.choices(k).size();
      passes += actions;
    }
    Model plain = model.model();
    double sweeps =
        Math.min(
            SWEEPS + plain.budget().constantFrom(),
            plain.objective().horizon().orElse(Integer.MAX_VALUE));
    return points > MOST_POINTS
        ? Double.POSITIVE_INFINITY
        : points
            * (sweeps * passes * plain.stateCount() * Work.SCALAR / 2
                + model.size() * 100.0 * Work.SCALAR);
  }

  /**
   * Returns the bound from the finest grid that this much work allows, or 0 if none does or the
   * time runs out.
   */
  public static double bound(
      HiddenModel model, SolveRequest request, double work, Deadline deadline) {
    if (work(model, 1) > work || deadline.hasPassed()) {
      return 0;
    }
    return new JointGrid(
                model, request, BeliefGrid.finest(resolution -> work(model, resolution) <= work))
            .solve(deadline)
        * (1 - ROUNDING);
  }

  private double solve(Deadline deadline) {
    Objective objective = model.model().objective();
    int steady = model.model().budget().constantFrom();
    double left =
        objective.isFinite()
            ? objective.horizon().orElseThrow() - steady
            : Double.POSITIVE_INFINITY;
    double discount = objective.discount();
    double[] values = ends;
    for (int sweep = 1; left > 0; sweep++) {
      double[] before = values;
      double[] after = sweep(before, steady);
      values = after;
      left--;
      request.monitor().progress("proving a bound", Math.min(1, (double) sweep / SWEEPS));
      DoubleSummaryStatistics rise =
          IntStream.range(0, after.length)
              .mapToDouble(j -> after[j] - before[j])
              .summaryStatistics();
      // Each sweep to come raises every value by at least the discounted least rise (MacQueen,
      // 1966).
      double weight =
          discount == 1 ? left : discount * (1 - Math.pow(discount, left)) / (1 - discount);
      if (sweep >= 2 * SWEEPS
          || deadline.hasPassed()
          || weight * (rise.getMax() - rise.getMin()) <= SETTLED * after[after.length - 1]) {
        Arrays.setAll(after, j -> after[j] + weight * rise.getMin());
        break;
      }
    }
    for (int epoch = steady - 1; epoch >= 0; epoch--) {
      if (deadline.hasPassed()) {
        return 0;
      }
      values = sweep(values, epoch);
    }
    return Math.max(0, values[values.length - 1]);
  }

  private double[] sweep(double[] next, int epoch) {
    double[] least = new double[next.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    choose(
        0,
        new int[model.size()],
        Arrays.stream(next).map(value -> model.model().discount() * value).toArray(),
        epoch,
        least);
    Arrays.setAll(least, j -> least[j] + failure[j]);
    return least;
  }

  private void choose(int k, int[] chosen, double[] values, int epoch, double[] least) {
    if (k == chosen.length) {
      double visit = model.visit(Action.of(chosen));
      for (int j = 0; j < least.length; j++) {
        least[j] = Math.min(least[j], values[j] + visit);
      }
      return;
    }
    for (int choice = 0; choice < steps[k].length; choice++) {
      chosen[k] = choice;
      if (model.allows(Action.of(chosen), epoch)) {
        expect(k, choice, values);
        choose(k + 1, chosen, partial[k], epoch, least);
      }
    }
    chosen[k] = 0;
  }

  /** Takes the expectation over one component's next point, and adds its cost. */
  private void expect(int k, int choice, double[] values) {
    int stride = strides[k];
    int points = steps[k][choice].length;
    int runs = values.length / stride;
    int each = Math.max(1, PIECE / stride);
    double setup = model.setup(model.choice(k, choice));
    double[] out = partial[k];
    request
        .workers()
        .forEach(
            (runs + each - 1) / each,
            piece -> {
              for (int run = piece * each; run < Math.min(runs, (piece + 1) * each); run++) {
                ComponentMdp.Choice step = steps[k][choice][run % points];
                int to = run * stride;
                Arrays.fill(out, to, to + stride, model.scale(k) * step.cost() + setup);
                for (int i = 0; i < step.targets().length; i++) {
                  int from = to + (step.targets()[i] - run % points) * stride;
                  double chance = step.chances()[i];
                  for (int j = 0; j < stride; j++) {
                    out[to + j] += chance * values[from + j];
                  }
                }
              }
            });
  }
}
