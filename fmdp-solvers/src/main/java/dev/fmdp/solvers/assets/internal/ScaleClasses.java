package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The problems that stand for the assets: for each type, a few of its cost scales. An asset between
 * two of them is taken as their mixture. Its priced value is the least of functions that are linear
 * in the scale, so it is concave, and the mixture's value is never more than its own.
 */
final class ScaleClasses {
  private final Stock stock;
  private final List<AssetType> types = new ArrayList<>();
  private final List<Double> scales = new ArrayList<>();

  /** By asset: the class at or below its scale, and the share that goes to the one after that. */
  private final int[] lower;

  private final double[] upperShare;

  /** Makes about {@code wanted} classes, but at least two for a type with more than one scale. */
  ScaleClasses(Stock stock, double wanted) {
    this.stock = stock;
    int typeCount = stock.types().size();
    double distinct = IntStream.range(0, typeCount).map(t -> stock.scales(t).length).sum();
    double[][] knots = new double[typeCount][];
    int[] firstClass = new int[typeCount];
    for (int t = 0; t < typeCount; t++) {
      AssetType type = stock.types().get(t);
      double share = wanted / distinct * stock.scales(t).length;
      // Where values are linear in the scale, the two ends give all the others exactly.
      knots[t] =
          knots(
              stock.scales(t), type.isProportional(stock.limits()) ? 2 : (int) Math.max(2, share));
      firstClass[t] = types.size();
      for (double scale : knots[t]) {
        types.add(type);
        scales.add(scale);
      }
    }
    lower = new int[stock.size()];
    upperShare = new double[stock.size()];
    for (int k = 0; k < lower.length; k++) {
      double[] own = knots[stock.typeIndex(k)];
      int found = Arrays.binarySearch(own, stock.scale(k));
      int below = found >= 0 ? found : -found - 2;
      lower[k] = firstClass[stock.typeIndex(k)] + below;
      upperShare[k] =
          found >= 0 ? 0 : (stock.scale(k) - own[below]) / (own[below + 1] - own[below]);
    }
  }

  /** Takes evenly spaced ranks, so that the classes are densest where the assets are. */
  private static double[] knots(double[] scales, int count) {
    return count >= scales.length
        ? scales
        : IntStream.range(0, count)
            .mapToDouble(i -> scales[(int) ((long) i * (scales.length - 1) / (count - 1))])
            .toArray();
  }

  Stock stock() {
    return stock;
  }

  int count() {
    return types.size();
  }

  AssetType type(int index) {
    return types.get(index);
  }

  double scale(int index) {
    return scales.get(index);
  }

  /** Returns an asset's entry in a table that has a row for each class. */
  double interpolate(double[][] table, int asset, int column) {
    double below = table[lower[asset]][column];
    return upperShare[asset] == 0
        ? below
        : below + upperShare[asset] * (table[lower[asset] + 1][column] - below);
  }

  /** Returns the number of assets in each class and state. */
  double[][] masses(State state) {
    double[][] masses = new double[count()][stock.model().stateCount()];
    for (int k = 0; k < lower.length; k++) {
      masses[lower[k]][state.get(k)] += 1 - upperShare[k];
      if (upperShare[k] > 0) {
        masses[lower[k] + 1][state.get(k)] += upperShare[k];
      }
    }
    return masses;
  }
}
