package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.internal.ControlVariate;
import java.util.Arrays;

/**
 * The relaxation's value function at given prices: the sum of the assets' priced values, less the
 * worth of the limits to come. It is tabulated by class and epoch, so its size does not grow with
 * the number of assets. For average cost it is the bias, with each asset's best state at 0.
 */
final class PricedValues implements ControlVariate {
  /**
   * Values at the vanishing discount are a bias only if every state has the same gain. Those that
   * differ by more than this share of their size show that it does not.
   */
  private static final double SAME_GAIN = 1e-4;

  private final Stock stock;
  private final ScaleClasses classes;
  private final int lastEpoch;
  private final double[] worthToCome;

  /** By class, then epoch and state. */
  private final double[][] values;

  /** By class, then epoch and pair: the mean of that epoch's values, one epoch after the pair. */
  private final double[][] afterPair;

  private boolean severalGains;

  /** Values each asset as if, with the chance {@code busy}, it found no crew when it wanted one. */
  PricedValues(Prices prices, double busy, int wantedClasses) {
    stock = prices.stock();
    classes = new ScaleClasses(stock, wantedClasses);
    lastEpoch = prices.schedule().epochs();
    boolean average = stock.model().objective().isAverage();
    worthToCome = average ? new double[lastEpoch + 1] : prices.worthToCome();
    values = new double[classes.count()][];
    afterPair = new double[classes.count()][];
    double[] price = prices.values();
    for (int i = 0; i < classes.count(); i++) {
      int index = i;
      values[i] = new double[(lastEpoch + 1) * classes.type(i).states()];
      afterPair[i] = new double[(lastEpoch + 1) * classes.type(i).pairs()];
      AssetType unsure = classes.type(i).turnedAway(busy);
      new PricedAsset(unsure, classes.scale(i), stock.resources().size(), prices.schedule())
          .solve(price, (epoch, own) -> keep(index, epoch, average ? bias(own) : own));
    }
  }

  private double[] bias(double[] own) {
    double best = own[own.length - 1];
    double[] bias = Arrays.stream(own).map(value -> value - best).toArray();
    severalGains |= Arrays.stream(bias).anyMatch(value -> Math.abs(value) > SAME_GAIN * best);
    return bias;
  }

  private void keep(int index, int epoch, double[] own) {
    AssetType type = classes.type(index);
    System.arraycopy(own, 0, values[index], epoch * own.length, own.length);
    for (int pair = 0; pair < type.pairs(); pair++) {
      afterPair[index][epoch * type.pairs() + pair] = type.expected(pair, own);
    }
  }

  /** Returns whether these values are fit to be a control variate. */
  boolean isSteady() {
    return !severalGains;
  }

  /** Returns the mean of an asset's value in the next epoch, if it takes a pair in this one. */
  double next(int asset, int pair, int epoch) {
    return classes.interpolate(afterPair, asset, after(epoch) * stock.type(asset).pairs() + pair);
  }

  @Override
  public double value(State state, int epoch) {
    int row = Math.min(epoch, lastEpoch);
    int states = stock.model().stateCount();
    double sum = -worthToCome[row];
    for (int k = 0; k < stock.size(); k++) {
      sum += classes.interpolate(values, k, row * states + state.get(k));
    }
    return sum;
  }

  @Override
  public double expectedNext(Step step, int epoch) {
    double sum = -worthToCome[after(epoch)];
    for (int k = 0; k < stock.size(); k++) {
      sum += next(k, stock.type(k).first(step.state().get(k)) + step.action().get(k), epoch);
    }
    return sum;
  }

  private int after(int epoch) {
    return epoch < lastEpoch ? epoch + 1 : lastEpoch;
  }
}
