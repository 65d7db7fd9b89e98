package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The MDP of one type, or of one of its {@link SizeBands}, in flat arrays. A <i>pair</i> is a state
 * with one of its options; those of state s are numbered from {@code first(s)}, in the model's
 * order, so that the first is {@code none}.
 */
final class AssetType {
  private final int[] first;
  private final double[] scaledCost;
  private final double[] setup;
  private final double[] finalCost;

  /**
   * By pair: its spend before the scale, and what it spends in all on the band's smallest asset.
   */
  private final double[] scaledSpend;

  private final double[] leastSpend;

  /** By resource, then pair. */
  private final double[][] fixedUse;

  private final double[][] scaledUse;

  /** By pair: the states that the next inspection can find, and their chances. */
  private final int[][] targets;

  private final double[][] chances;

  /** Makes the band whose smallest asset is this component. */
  AssetType(Model model, int component, List<Resource> resources) {
    ComponentType type = model.type(component);
    int states = model.stateCount();
    List<Option> pairs = new ArrayList<>();
    first = new int[states + 1];
    for (int state = 0; state < states; state++) {
      pairs.addAll(model.capacity() == 0 ? type.options(state).subList(0, 1) : type.options(state));
      first[state + 1] = pairs.size();
    }
    double ownSetup = model.pricing().setup(component, false);
    scaledCost = pairs.stream().mapToDouble(Option::cost).toArray();
    setup = pairs.stream().mapToDouble(option -> option.acts() ? ownSetup : 0).toArray();
    scaledSpend = pairs.stream().mapToDouble(Option::spend).toArray();
    leastSpend = new double[pairs.size()];
    for (int state = 0; state < states; state++) {
      for (int pair = first[state]; pair < first[state + 1]; pair++) {
        leastSpend[pair] = model.pricing().spendAlone(component, state, pair - first[state]);
      }
    }
    finalCost = IntStream.range(0, states).mapToDouble(type::finalCost).toArray();
    fixedUse = new double[resources.size()][];
    scaledUse = new double[resources.size()][];
    for (int r = 0; r < resources.size(); r++) {
      fixedUse[r] = pairs.stream().mapToDouble(resources.get(r)::fixedUse).toArray();
      scaledUse[r] = pairs.stream().mapToDouble(resources.get(r)::scaledUse).toArray();
    }
    targets = new int[pairs.size()][];
    chances = new double[pairs.size()][];
    for (int pair = 0; pair < pairs.size(); pair++) {
      keepRow(pair, actThenWear(type, pairs.get(pair), states));
    }
  }

  private AssetType(AssetType sure, double failure) {
    first = sure.first;
    finalCost = sure.finalCost;
    scaledSpend = sure.scaledSpend;
    leastSpend = sure.leastSpend;
    scaledCost = mixed(sure.scaledCost, failure);
    setup = mixed(sure.setup, failure);
    fixedUse =
        Arrays.stream(sure.fixedUse).map(use -> mixed(use, failure)).toArray(double[][]::new);
    scaledUse =
        Arrays.stream(sure.scaledUse).map(use -> mixed(use, failure)).toArray(double[][]::new);
    targets = new int[pairs()][];
    chances = new double[pairs()][];
    for (int state = 0; state < states(); state++) {
      for (int pair = first[state]; pair < first[state + 1]; pair++) {
        double[] row = new double[states()];
        sure.spread(pair, 1 - failure, row);
        sure.spread(first[state], failure, row);
        keepRow(pair, row);
      }
    }
  }

  /**
   * Returns the type whose every action, with this chance, finds no crew or money and is {@code
   * none}.
   */
  AssetType turnedAway(double chance) {
    return chance == 0 ? this : new AssetType(this, chance);
  }

  private double[] mixed(double[] byPair, double shareOfNone) {
    double[] mixed = new double[byPair.length];
    for (int state = 0; state < states(); state++) {
      for (int pair = first[state]; pair < first[state + 1]; pair++) {
        mixed[pair] = (1 - shareOfNone) * byPair[pair] + shareOfNone * byPair[first[state]];
      }
    }
    return mixed;
  }

  private void keepRow(int pair, double[] row) {
    targets[pair] = IntStream.range(0, row.length).filter(to -> row[to] > 0).toArray();
    chances[pair] = Arrays.stream(row).filter(chance -> chance > 0).toArray();
  }

  private static double[] actThenWear(ComponentType type, Option option, int states) {
    double[] row = new double[states];
    for (int between = 0; between < states; between++) {
      for (int to = 0; to < states && option.probability(between) > 0; to++) {
        row[to] += option.probability(between) * type.degradation().probability(between, to);
      }
    }
    return row;
  }

  int states() {
    return first.length - 1;
  }

  int pairs() {
    return scaledCost.length;
  }

  /** Returns the first pair of a state; {@code first(states())} is one past the last pair. */
  int first(int state) {
    return first[state];
  }

  double cost(int pair, double scale) {
    return scale * scaledCost[pair] + setup[pair];
  }

  double setup(int pair) {
    return setup[pair];
  }

  /** Returns what a pair takes from the budget, its set-up aside. */
  double spend(int pair, double scale) {
    return scale * scaledSpend[pair];
  }

  /** Returns whether any asset of the band could take a pair with this much money. */
  boolean fits(int pair, double money) {
    return leastSpend[pair] <= money;
  }

  double finalCost(int state, double scale) {
    return scale * finalCost[state];
  }

  double use(int resource, int pair, double scale) {
    return fixedUse[resource][pair] + scale * scaledUse[resource][pair];
  }

  /** Returns whether the scale multiplies every cost and use, so that it changes no choice. */
  boolean isProportional() {
    return Arrays.stream(setup).allMatch(cost -> cost == 0)
        && Arrays.stream(fixedUse).flatMapToDouble(Arrays::stream).allMatch(use -> use == 0);
  }

  /** Returns the states that a pair can lead to. The caller must not change the array. */
  int[] targets(int pair) {
    return targets[pair];
  }

  /** Returns the mean of {@code values} at the inspection after a pair. */
  double expected(int pair, double[] values) {
    int[] to = targets[pair];
    double[] chance = chances[pair];
    double sum = 0;
    for (int i = 0; i < to.length; i++) {
      sum += chance[i] * values[to[i]];
    }
    return sum;
  }

  /** Adds to {@code masses} where this much mass goes from a pair. */
  void spread(int pair, double mass, double[] masses) {
    int[] to = targets[pair];
    double[] chance = chances[pair];
    for (int i = 0; i < to.length; i++) {
      masses[to[i]] += mass * chance[i];
    }
  }

  /**
   * Returns a bound on the relative error of one backup of non-negative values, including that of
   * the rows' sums: a few roundings for each state.
   */
  double rounding() {
    return 4 * (states() + 4) * Math.ulp(1.0);
  }
}
