package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.component.Vectors;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.lp.PriceSearch;
import dev.fmdp.solvers.internal.lp.PriceSearch.Cut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Lagrangian as a function of the prices, on few enough classes to be searched. It is concave
 * and piecewise linear, and its slope in a price is the discounted use less the discounted limit.
 */
public final class DualFunction {

  private final List<PricedAsset> assets = new ArrayList<>();
  private final List<double[]> masses = new ArrayList<>();

  /** By price: the discounted limit of its phase. */
  private final double[] limits;

  private final Stock stock;
  private final Schedule schedule;

  public DualFunction(Stock stock, State start) {
    this.stock = stock;
    schedule = Sizing.schedule(stock.model(), start);
    int wanted = Sizing.searchClasses(stock.model(), schedule);
    ScaleClasses classes = new ScaleClasses(stock, wanted);
    double[][] all = classes.masses(start);
    if (classes.count() <= Sizing.SAMPLED_BEYOND * wanted) {
      for (int i = 0; i < all.length; i++) {
        assets.add(new PricedAsset(classes, i, schedule, 0));
        masses.add(all[i]);
      }
    } else {
      sample(classes, schedule, all, Sizing.SAMPLED_BEYOND * wanted);
    }
    limits = amounts(stock.limits(), schedule);
  }

  /**
   * With too many types, takes a systematic sample of the classes, in proportion to their mass, or
   * under a budget to their total size.
   */
  private void sample(ScaleClasses classes, Schedule schedule, double[][] all, int draws) {
    boolean bySize = classes.stock().limits().stream().anyMatch(limit -> limit.perSpend() > 0);
    double[] weights = new double[all.length];
    Arrays.setAll(weights, i -> Arrays.stream(all[i]).sum() * (bySize ? classes.scale(i) : 1));
    double stride = Arrays.stream(weights).sum() / draws;
    double passed = stride / 2;
    for (int i = 0; i < all.length; i++) {
      double mass = weights[i];
      double hits = Math.floor((passed + mass) / stride) - Math.floor(passed / stride);
      passed += mass;
      if (hits > 0) {
        assets.add(new PricedAsset(classes, i, schedule, 0));
        masses.add(Arrays.stream(all[i]).map(part -> part * hits * stride / mass).toArray());
      }
    }
  }

  private static double[] amounts(List<Limit> limits, Schedule schedule) {
    double[] amounts = new double[limits.size() * schedule.priceCount()];
    for (int r = 0; r < limits.size(); r++) {
      double weight = 1;
      for (int epoch = 0; epoch < schedule.epochs(); epoch++, weight *= schedule.discount()) {
        amounts[schedule.index(r, epoch)] += weight * schedule.limit(limits.get(r), epoch);
      }
      if (schedule.hasTail()) {
        amounts[schedule.index(r, schedule.epochs())] =
            weight * schedule.limit(limits.get(r), schedule.epochs()) / (1 - schedule.discount());
      }
    }
    return amounts;
  }

  public PriceSearch search() {
    return new PriceSearch(
        this::at,
        stock.limits().size(),
        schedule.priceCount(),
        stock.model().pricing().dearestEpoch());
  }

  public Prices prices(PriceSearch search) {
    return new Prices(stock, schedule, search.prices()).shortened();
  }

  Cut at(double[] prices) {
    double value = -Vectors.dot(prices, limits);
    double[] slope = Arrays.stream(limits).map(limit -> -limit).toArray();
    for (int i = 0; i < assets.size(); i++) {
      value += Vectors.dot(masses.get(i), assets.get(i).solve(prices)[0]);
      assets.get(i).addUse(masses.get(i), slope);
    }
    return new Cut(prices, value, slope);
  }
}
