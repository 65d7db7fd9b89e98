package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.State;
import dev.fmdp.solvers.Workers;
import java.util.Arrays;

/**
 * The bound that any prices prove: the assets' priced values, less the worth of the limits. No
 * policy uses more than the limits, so this never charges it more than its true cost.
 */
public final class LagrangianBound {
  private LagrangianBound() {}

  /** Works the bound out afresh from the prices, less an allowance for rounding. */
  public static double of(Prices prices, State start, Workers workers) {
    Stock stock = prices.stock();
    Schedule schedule = prices.schedule();
    boolean average = stock.model().objective().isAverage();
    ScaleClasses classes = new ScaleClasses(stock, Sizing.proofClasses(stock.model(), schedule));
    double[][] masses = classes.masses(start);
    double[] price = prices.values();
    double[] parts = new double[classes.count()];
    workers.forEach(
        parts.length,
        i -> {
          PricedAsset asset = new PricedAsset(classes, i, schedule);
          parts[i] = Vectors.dot(masses[i], average ? asset.gains(price) : asset.solve(price));
        });
    double values = Arrays.stream(parts).sum();
    double limits = average ? prices.worthInTheLongRun() : prices.worthToCome()[0];
    // Both are sums of non-negative terms, so their errors are relative.
    double rounding =
        (schedule.epochs() + 2.0) * stock.types().get(0).rounding()
            + 2.0 * (stock.size() + schedule.budget().constantFrom()) * Math.ulp(1.0);
    return Math.max(0, values - limits - rounding * (values + limits));
  }
}
