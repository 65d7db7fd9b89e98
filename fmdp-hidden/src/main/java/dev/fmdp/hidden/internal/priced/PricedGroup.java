package dev.fmdp.hidden.internal.priced;

import dev.fmdp.hidden.Choice;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.hidden.internal.grid.BeliefGrid;
import dev.fmdp.model.Objective;
import dev.fmdp.solvers.internal.component.ComponentMdp;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One group's own problem when money, crews and inspections have prices, by phase. Not thread-safe.
 */
final class PricedGroup {
  /** The places of the limits in an array of prices or of uses. */
  static final int MONEY = 0;

  static final int CREWS = 1;
  static final int INSPECTIONS = 2;
  static final int LIMITS = 3;

  /** The epochs for which the last phase is followed, to see what it uses. */
  private static final int TAIL_EPOCHS = 60;

  private static final double SETTLED = 1e-7;

  private final GridStock.Group group;
  private final ComponentMdp process;
  private final Objective objective;
  private final List<Choice> choices;

  /** By pair: its true cost, and that with the charges for what the components share. */
  private final double[] own;

  private final double[] charged;

  /** By choice and limit. */
  private final double[][] uses;

  /** By phase, and then the values after the last. */
  private final double[][] values;

  private final int[][] best;

  /** Each job is charged {@code perJob}, and each epoch that starts failed {@code perFailure}. */
  PricedGroup(
      HiddenModel model, GridStock.Group group, int phases, double perJob, double perFailure) {
    this.group = group;
    process = group.process();
    objective = model.model().objective();
    choices = model.choices(group.type());
    own = process.costs(group.scale(), model.model().setupCost(), point -> 0);
    charged =
        process.costs(
            group.scale(),
            model.model().setupCost(),
            point -> perFailure * BeliefGrid.failed(model.model(), group.grid().point(point)));
    Arrays.setAll(charged, pair -> charged[pair] + (pair % choices.size() == 0 ? 0 : perJob));
    uses =
        choices.stream()
            .map(
                choice ->
                    new double[] {
                      group.scale() * choice.spend() + model.setup(choice),
                      choice.acts() ? 1 : 0,
                      choice.inspects() ? 1 : 0
                    })
            .toArray(double[][]::new);
    for (int choice = 1; choice < choices.size(); choice++) {
      Choice one = choices.get(choice);
      boolean tooDear =
          group.smallest() * one.spend() + model.setup(one) + model.model().pricing().visitCost()
              > model.model().budget().largestLimit();
      for (int pair = choice; tooDear && pair < charged.length; pair += choices.size()) {
        charged[pair] = Double.POSITIVE_INFINITY;
      }
    }
    values = new double[phases + 1][];
    values[phases] =
        IntStream.range(0, process.states())
            .mapToDouble(
                point ->
                    group.scale()
                        * BeliefGrid.mean(group.grid().point(point), group.type()::finalCost))
            .toArray();
    best = new int[phases][process.states()];
  }

  /**
   * Finds the values at these prices, by phase and limit, and returns a lower bound on what the
   * group pays. With no horizon the last phase lasts for ever, and gets up to so many more sweeps.
   */
  double solve(double[][] prices, int sweeps) {
    int last = best.length - 1;
    double discount = objective.discount();
    double[] costs = new double[own.length];
    for (int phase = last; phase >= 0; phase--) {
      double[] price = prices[phase];
      double[] extra =
          Arrays.stream(uses)
              .mapToDouble(
                  use ->
                      use[MONEY] * price[MONEY]
                          + use[CREWS] * price[CREWS]
                          + use[INSPECTIONS] * price[INSPECTIONS])
              .toArray();
      for (int pair = 0; pair < costs.length; pair += extra.length) {
        for (int choice = 0; choice < extra.length; choice++) {
          costs[pair + choice] = charged[pair + choice] + extra[choice];
        }
      }
      if (phase == last && !objective.isFinite()) {
        values[last + 1] = lasting(costs, sweeps);
      }
      values[phase] = process.backUp(costs, discount, values[phase + 1], best[phase]);
    }
    return IntStream.range(0, process.states())
        .mapToDouble(point -> group.start()[point] * values[0][point])
        .sum();
  }

  /** Returns values below those of keeping these costs for ever, by MacQueen's bound (1966). */
  private double[] lasting(double[] costs, int sweeps) {
    double ahead = objective.discount() / (1 - objective.discount());
    double[] after = values[best.length];
    for (int sweep = 1; ; sweep++) {
      double[] before = after;
      double[] next = process.backUp(costs, objective.discount(), before, best[best.length - 1]);
      DoubleSummaryStatistics rise =
          IntStream.range(0, next.length)
              .mapToDouble(point -> next[point] - before[point])
              .summaryStatistics();
      if (sweep >= sweeps || ahead * (rise.getMax() - rise.getMin()) <= SETTLED * next[0]) {
        return Arrays.stream(next).map(value -> value + ahead * rise.getMin()).toArray();
      }
      after = next;
    }
  }

  /** Returns what the group is expected to use in an epoch of each phase, after {@link #solve}. */
  double[][] use() {
    double[][] used = new double[best.length][LIMITS];
    int tail = objective.isFinite() ? 1 : TAIL_EPOCHS;
    double[] masses = group.start();
    double weight = 1;
    for (int epoch = 0; epoch < best.length - 1 + tail; epoch++) {
      int phase = Math.min(epoch, best.length - 1);
      // The last phase's use is a discounted mean, whose last epoch stands for all that follow.
      double share =
          epoch < best.length - 1
              ? 1
              : weight * (epoch == best.length - 2 + tail ? 1 : 1 - objective.discount());
      weight *= epoch < best.length - 1 ? 1 : objective.discount();
      double[] next = new double[masses.length];
      for (int point = 0; point < masses.length; point++) {
        if (masses[point] > 0) {
          int pair = best[phase][point];
          process.spread(pair, masses[point], next);
          for (int limit = 0; limit < LIMITS; limit++) {
            used[phase][limit] += share * masses[point] * uses[pair - process.first(point)][limit];
          }
        }
      }
      masses = next;
    }
    return used;
  }

  /**
   * Returns by phase and pair what a choice saves over doing nothing, at its true cost now and the
   * prices afterwards.
   */
  float[][] gains() {
    float[][] gains = new float[best.length][own.length];
    for (int phase = 0; phase < best.length; phase++) {
      for (int point = 0; point < process.states(); point++) {
        double[] all = process.gains(point, own, objective.discount(), values[phase + 1]);
        for (int choice = 0; choice < all.length; choice++) {
          gains[phase][process.first(point) + choice] = (float) all[choice];
        }
      }
    }
    return gains;
  }

  /** Returns what each of the states adds to the value if it is certain, in a typical phase. */
  double[] certainValues(int states) {
    BeliefGrid.Mixture mixture = new BeliefGrid.Mixture(states);
    double[] certain =
        IntStream.range(0, states)
            .mapToDouble(
                state -> {
                  group
                      .grid()
                      .split(
                          IntStream.range(0, states)
                              .mapToDouble(other -> other == state ? 1 : 0)
                              .toArray(),
                          mixture);
                  return values[best.length / 4][mixture.points[0]];
                })
            .toArray();
    return Arrays.stream(certain).map(value -> value - certain[states - 1]).toArray();
  }
}
