package dev.fmdp.solvers.assets.internal;

import dev.fmdp.solvers.assets.internal.DualFunction.Cut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * The dual of the Dantzig-Wolfe master, solved by ojAlgo: the prices within a box at which the
 * lowest of the cuts is highest. Each cut is the expected flow of one policy for every asset.
 */
final class PriceMaster {
  /** An optimum rests on one cut for each price; the spare ones save finding them again. */
  private static final int CUTS_PER_PRICE = 2;

  private static final int SPARE_CUTS = 20;

  /** Far more pivots than a sound LP of this size takes, so that a cycling one ends. */
  private static final int MOST_PIVOTS = 5000;

  static {
    // Otherwise ojAlgo writes a notice about the hardware to standard output.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  private final List<Cut> cuts = new ArrayList<>();

  void add(Cut cut) {
    cuts.add(cut);
  }

  /** Returns the lowest of the cuts at these prices, which the function cannot exceed. */
  double ceiling(double[] prices) {
    return cuts.stream().mapToDouble(cut -> cut.at(prices)).min().orElseThrow();
  }

  /** Returns the best prices within {@code radii} of the centre's, or nothing if ojAlgo fails. */
  Optional<double[]> solve(Cut centre, double[] radii) {
    int size = radii.length;
    double[] lowest = new double[size];
    double[] widths = new double[size];
    Arrays.setAll(lowest, i -> Math.max(0, centre.prices()[i] - radii[i]));
    Arrays.setAll(widths, i -> centre.prices()[i] + radii[i] - lowest[i]);
    // With each price from 0 to 1 across the box, and heights in units of the centre's own rise
    // over it, the LP is well scaled whatever the costs.
    double unit = 0;
    for (int i = 0; i < size; i++) {
      unit += Math.abs(centre.slope()[i]) * widths[i];
    }
    if (unit == 0) {
      return Optional.of(centre.prices());
    }
    double floor = ceiling(lowest);
    double[] objective = new double[size + 1];
    objective[size] = -1;
    double[] upper = new double[size + 1];
    Arrays.fill(upper, 1);
    upper[size] = Double.POSITIVE_INFINITY;
    LinearSolver.Builder lp = LinearSolver.newBuilder(objective).lower(0.0).upper(upper);
    for (Cut cut : cuts) {
      double[] row = new double[size + 1];
      for (int i = 0; i < size; i++) {
        row[i] = -cut.slope()[i] * widths[i] / unit;
      }
      row[size] = 1;
      lp.inequality((cut.at(lowest) - floor) / unit, row);
    }
    Optimisation.Options options = new Optimisation.Options();
    options.iterations_abort = MOST_PIVOTS;
    Optimisation.Result result = lp.build(options).solve();
    double[] prices = new double[size];
    Arrays.setAll(
        prices, i -> lowest[i] + widths[i] * Math.max(0, Math.min(1, result.doubleValue(i))));
    if (!result.getState().isOptimal() || !Arrays.stream(prices).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    forgetSlackest(centre, prices);
    return Optional.of(prices);
  }

  private void forgetSlackest(Cut centre, double[] prices) {
    int most = CUTS_PER_PRICE * prices.length + SPARE_CUTS;
    if (cuts.size() > most) {
      cuts.remove(centre);
      cuts.sort(Comparator.comparingDouble(cut -> cut.at(prices)));
      cuts.subList(most - 1, cuts.size()).clear();
      cuts.add(centre);
    }
  }
}
