package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.Budget;
import java.util.Arrays;

/**
 * One asset's own problem when it pays for the resources that it uses: the tail by policy
 * iteration, then backward induction over the first epochs. Not thread-safe.
 */
final class PricedAsset {
  /** In roundings of one backup: what the tail's values are kept below their own backup. */
  private static final double MARGIN = 4;

  /** Receives the values of each epoch, from the last to the first. */
  @FunctionalInterface
  interface Listener {
    /** Receives the values by state, in an array that will be reused. */
    void accept(int epoch, double[] values);
  }

  private final AssetType type;
  private final double scale;
  private final int resources;
  private final Schedule schedule;
  private final PolicyIteration tail;
  private final double[] costs;

  /** By epoch and state: the best pair. */
  private final int[] choices;

  PricedAsset(ScaleClasses classes, int index, Schedule schedule) {
    this(classes.type(index), classes.scale(index), classes.stock().resources().size(), schedule);
  }

  PricedAsset(AssetType type, double scale, int resources, Schedule schedule) {
    this.type = type;
    this.scale = scale;
    this.resources = resources;
    this.schedule = schedule;
    tail = new PolicyIteration(type);
    costs = new double[type.pairs()];
    choices = new int[schedule.epochs() * type.states()];
  }

  /** Returns the values at epoch 0. They are above the true ones by no more than rounding. */
  double[] solve(double[] prices) {
    return solve(prices, (epoch, values) -> {});
  }

  double[] solve(double[] prices, Listener listener) {
    int states = type.states();
    double[] next = schedule.hasTail() ? tailValues(prices) : finalCosts();
    double[] values = new double[states];
    listener.accept(schedule.epochs(), next);
    for (int epoch = schedule.epochs() - 1; epoch >= 0; epoch--) {
      price(prices, epoch, schedule.mostSpend(epoch));
      for (int state = 0; state < states; state++) {
        double least = Double.POSITIVE_INFINITY;
        for (int pair = type.first(state); pair < type.first(state + 1); pair++) {
          double q = costs[pair] + schedule.discount() * type.expected(pair, next);
          if (q < least) {
            least = q;
            choices[epoch * states + state] = pair;
          }
        }
        values[state] = least;
      }
      listener.accept(epoch, values);
      double[] spare = next;
      next = values;
      values = spare;
    }
    return next;
  }

  /** Returns a lower bound, by state, on the average cost per epoch at the tail's prices. */
  double[] gains(double[] prices) {
    // An option that only an early budget allows can still decide where the asset ends.
    Budget budget = schedule.budget();
    price(prices, schedule.epochs(), budget.largestLimit());
    double lasting = budget.limit(budget.constantFrom());
    return new GainBound(type, costs, pair -> type.fits(pair, lasting)).byState();
  }

  /** Sets the costs of an epoch, where a pair that needs more than {@code money} is forbidden. */
  private void price(double[] prices, int epoch, double money) {
    for (int pair = 0; pair < costs.length; pair++) {
      costs[pair] = type.fits(pair, money) ? type.cost(pair, scale) : Double.POSITIVE_INFINITY;
    }
    for (int r = 0; r < resources; r++) {
      double price = prices[schedule.index(r, epoch)];
      for (int pair = 0; pair < costs.length; pair++) {
        costs[pair] += price * type.use(r, pair, scale);
      }
    }
  }

  private double[] finalCosts() {
    double[] values = new double[type.states()];
    Arrays.setAll(values, state -> type.finalCost(state, scale));
    return values;
  }

  /**
   * Returns values that are proven to be at most the optimal ones, as V <= TV. Solving V = (1 -
   * margin) TV leaves each state room for its own rounding, so a huge cost in one state takes
   * nothing from the others. The inequality is then checked, and any excess is taken off.
   */
  private double[] tailValues(double[] prices) {
    price(prices, schedule.epochs(), schedule.mostSpend(schedule.epochs()));
    double discount = schedule.discount();
    double margin = MARGIN * type.rounding();
    double[] values = tail.solve(costs, 1 - discount + discount * margin);
    Arrays.setAll(values, state -> (1 - margin) * values[state]);
    double excess = 0;
    for (int state = 0; state < values.length; state++) {
      for (int pair = type.first(state); pair < type.first(state + 1); pair++) {
        double q = costs[pair] + discount * type.expected(pair, values);
        excess = Math.max(excess, values[state] - (1 - type.rounding()) * q);
      }
    }
    for (int state = 0; state < values.length; state++) {
      values[state] = Math.max(0, values[state] - excess / (1 - discount));
    }
    return values;
  }

  /**
   * Adds to {@code use}, by price, the discounted use of assets that start with these masses and
   * follow the last solve's choices.
   */
  void addUse(double[] start, double[] use) {
    int states = type.states();
    double[] masses = start.clone();
    double[] next = new double[states];
    for (int epoch = 0; epoch < schedule.epochs(); epoch++) {
      Arrays.fill(next, 0);
      for (int state = 0; state < states; state++) {
        type.spread(choices[epoch * states + state], schedule.discount() * masses[state], next);
      }
      for (int r = 0; r < resources; r++) {
        double used = 0;
        for (int state = 0; state < states; state++) {
          used += masses[state] * type.use(r, choices[epoch * states + state], scale);
        }
        use[schedule.index(r, epoch)] += used;
      }
      System.arraycopy(next, 0, masses, 0, states);
    }
    for (int r = 0; r < resources && schedule.hasTail(); r++) {
      double[] amounts = new double[type.pairs()];
      for (int pair = 0; pair < amounts.length; pair++) {
        amounts[pair] = type.use(r, pair, scale);
      }
      use[schedule.index(r, schedule.epochs())] +=
          Vectors.dot(masses, tail.evaluate(amounts, 1 - schedule.discount()));
    }
  }
}
