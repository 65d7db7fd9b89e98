package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.Budget;
import dev.fmdp.solvers.internal.component.ComponentMdp;
import dev.fmdp.solvers.internal.component.GainBound;
import dev.fmdp.solvers.internal.component.HowardIteration;
import dev.fmdp.solvers.internal.component.Vectors;
import java.util.stream.IntStream;

/**
 * One asset's own problem when it pays for what it uses of the limits: the tail by policy
 * iteration, then backward induction over the first epochs. Not thread-safe.
 */
final class PricedAsset {
  private final AssetType type;
  private final ComponentMdp mdp;
  private final double scale;
  private final Schedule schedule;
  private final HowardIteration tail;
  private final double[] costs;

  /** By limit and pair. */
  private final double[][] uses;

  /** By epoch and state: the best pair. */
  private final int[][] choices;

  /**
   * Takes a class of assets, which with the chance {@code busy} finds no crew when it wants one.
   */
  PricedAsset(ScaleClasses classes, int index, Schedule schedule, double busy) {
    this.schedule = schedule;
    type = classes.type(index);
    scale = classes.scale(index);
    mdp = type.mdp.turnedAway(busy);
    tail = new HowardIteration(mdp);
    costs = new double[mdp.pairs()];
    uses =
        classes.stock().limits().stream()
            .map(
                limit ->
                    IntStream.range(0, costs.length)
                        .mapToDouble(pair -> type.use(limit, mdp.choice(pair), scale))
                        .toArray())
            .toArray(double[][]::new);
    choices = new int[schedule.epochs()][mdp.states()];
  }

  /**
   * Returns the values by epoch and state. They are above the true ones by no more than rounding.
   */
  double[][] solve(double[] prices) {
    int last = schedule.epochs();
    double[][] values = new double[last + 1][];
    values[last] =
        schedule.hasTail()
            ? tail.provenValues(priced(prices, last, schedule.mostSpend(last)), schedule.discount())
            : IntStream.range(0, mdp.states())
                .mapToDouble(state -> scale * type.type.finalCost(state))
                .toArray();
    for (int epoch = last - 1; epoch >= 0; epoch--) {
      values[epoch] =
          mdp.backUp(
              priced(prices, epoch, schedule.mostSpend(epoch)),
              schedule.discount(),
              values[epoch + 1],
              choices[epoch]);
    }
    return values;
  }

  /** Returns a lower bound, by state, on the average cost per epoch at the tail's prices. */
  double[] gains(double[] prices) {
    // An option that only an early budget allows can still decide where the asset ends.
    Budget budget = schedule.budget();
    double lasting = budget.limit(budget.constantFrom());
    return new GainBound(
            mdp,
            priced(prices, schedule.epochs(), budget.largestLimit()),
            pair -> type.fits(pair, lasting))
        .byState();
  }

  /**
   * Returns the costs of an epoch, where a pair that needs more than {@code money} is forbidden.
   */
  private double[] priced(double[] prices, int epoch, double money) {
    for (int pair = 0; pair < costs.length; pair++) {
      costs[pair] =
          type.fits(pair, money) ? type.cost(mdp.choice(pair), scale) : Double.POSITIVE_INFINITY;
    }
    for (int limit = 0; limit < uses.length; limit++) {
      double price = prices[schedule.index(limit, epoch)];
      for (int pair = 0; pair < costs.length; pair++) {
        costs[pair] += price * uses[limit][pair];
      }
    }
    return costs;
  }

  /**
   * Adds to {@code use}, by price, the discounted use of assets that start with these masses and
   * follow the last solve's choices.
   */
  void addUse(double[] start, double[] use) {
    double[] masses = start;
    for (int epoch = 0; epoch < schedule.epochs(); epoch++) {
      double[] next = new double[masses.length];
      for (int state = 0; state < masses.length; state++) {
        mdp.spread(choices[epoch][state], schedule.discount() * masses[state], next);
      }
      for (int limit = 0; limit < uses.length; limit++) {
        double used = 0;
        for (int state = 0; state < masses.length; state++) {
          used += masses[state] * uses[limit][choices[epoch][state]];
        }
        use[schedule.index(limit, epoch)] += used;
      }
      masses = next;
    }
    for (int limit = 0; limit < uses.length && schedule.hasTail(); limit++) {
      use[schedule.index(limit, schedule.epochs())] +=
          Vectors.dot(masses, tail.evaluate(uses[limit], 1 - schedule.discount()));
    }
  }
}
