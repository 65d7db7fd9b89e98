package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.State;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.assets.internal.DualFunction.Cut;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * Looks for the prices with the highest bound: first one price for all epochs, by bisection, and
 * then each epoch's own, by cutting planes within a box round the best so far (the boxstep method).
 */
public final class PriceSearch {
  /** A box that promises less than this share of the bound is used up. */
  private static final double TOLERANCE = 1e-5;

  private static final int MOST_ROUNDS = 500;

  /** Prices are sought within this factor either way of the dearest option's cost. */
  private static final double RANGE = 1e30;

  /** Enough to narrow the range to a few parts in a billion. */
  private static final int BISECTIONS = 36;

  /** The first box, as a share of the first price. */
  private static final double FIRST_RADIUS = 0.25;

  // An earlier solve's prices: the factors tried on them, and the first box against a cold one's.
  private static final double WARM_RANGE = 16;
  private static final int WARM_BISECTIONS = 10;
  private static final double WARM_RADIUS = 0.3;

  // Factors on the box: for a price that presses on, one that turns back, and a failed step.
  private static final double GROWTH = 1.3;
  private static final double SHRINKAGE = 0.65;
  private static final double AFTER_FAILURE = 0.95;

  /** A box may promise little only because it has shrunk, so it is reopened to this share. */
  private static final double REOPENED_RADIUS = 0.03;

  /** The search is over when reopening the box has added less than this share to the bound. */
  private static final double LEAST_GAIN = 1e-4;

  /** Points tried on the way to each LP's answer, each this much nearer to the best prices. */
  private static final int TRIALS = 3;

  private static final double BACKTRACK = 0.4;

  private final Stock stock;
  private final Schedule schedule;
  private final DualFunction function;
  private final PriceMaster master = new PriceMaster();
  private final double[] radii;

  /** By price: the direction of its last move. */
  private final double[] headings;

  private Optional<double[]> warmPrices = Optional.empty();
  private Cut best;
  private int rounds;

  public PriceSearch(Stock stock, State start) {
    this.stock = stock;
    schedule = Sizing.schedule(stock.model(), start);
    function = new DualFunction(stock, schedule, start);
    radii = new double[function.dimension()];
    headings = new double[radii.length];
    best = function.at(new double[radii.length]);
  }

  /** Starts from an earlier solve's prices, if this is its policy and it had the same resources. */
  public void warmStart(Policy earlier) {
    if (earlier instanceof PricedPolicy priced && !priced.prices().areZero()) {
      warmPrices = priced.prices().carriedTo(stock, schedule);
    }
  }

  /** Returns the best prices so far. */
  public Prices prices() {
    return new Prices(stock, schedule, best.prices()).shortened();
  }

  /** Returns the number of LPs solved. */
  public int rounds() {
    return rounds;
  }

  /** Searches until it can say why it stopped. */
  public StopReason run(Monitor monitor) {
    if (Arrays.stream(best.slope()).allMatch(slope -> slope <= 0)) {
      return StopReason.CONVERGED;
    }
    for (int resource = 0; resource < stock.resources().size(); resource++) {
      levelPrice(resource, monitor);
    }
    double[] firstRadii = radii.clone();
    warmPrices.ifPresent(this::tryMultiplesOf);
    master.add(best);
    double whenReopened = Double.NEGATIVE_INFINITY;
    while (rounds < MOST_ROUNDS) {
      if (monitor.cancelled()) {
        return StopReason.CANCELLED;
      }
      monitor.progress("pricing", (double) rounds++ / MOST_ROUNDS);
      Optional<double[]> answer = master.solve(best, radii);
      if (answer.isEmpty()) {
        return StopReason.STALLED;
      }
      double promise = master.ceiling(answer.get()) - best.value();
      if (promise > TOLERANCE * best.value()) {
        stepTowards(answer.get());
      } else if (best.value() - whenReopened <= LEAST_GAIN * best.value()) {
        dropIdlePrices();
        return StopReason.CONVERGED;
      } else {
        whenReopened = best.value();
        Arrays.setAll(radii, i -> REOPENED_RADIUS * (best.prices()[i] + firstRadii[i]));
      }
    }
    return StopReason.ITERATION_LIMIT;
  }

  /** A resource that is never short may be left with a trace of a price, which is taken off. */
  private void dropIdlePrices() {
    for (int from = 0; from < radii.length; from += schedule.priceCount()) {
      double[] prices = best.prices().clone();
      Arrays.fill(prices, from, from + schedule.priceCount(), 0);
      Cut cut = function.at(prices);
      best = cut.value() >= best.value() ? cut : best;
    }
  }

  /** Gives a resource the best price that is the same in all epochs, and a box to match. */
  private void levelPrice(int resource, Monitor monitor) {
    int from = resource * schedule.priceCount();
    int to = from + schedule.priceCount();
    Cut free = best;
    // Where only a backlog is short of the resource, the price that clears it gives the box.
    boolean shortOverall = Arrays.stream(free.slope(), from, to).sum() > 0;
    double low = stock.model().pricing().dearestEpoch() / RANGE;
    double high = low * RANGE * RANGE;
    for (int i = 0; i < BISECTIONS && !monitor.cancelled(); i++) {
      double price = Math.sqrt(low) * Math.sqrt(high);
      double[] prices = free.prices().clone();
      Arrays.fill(prices, from, to, price);
      Cut cut = function.at(prices);
      best = cut.value() > best.value() ? cut : best;
      DoubleSummaryStatistics slopes = Arrays.stream(cut.slope(), from, to).summaryStatistics();
      if ((shortOverall ? slopes.getSum() : slopes.getMax()) > 0) {
        low = price;
      } else {
        high = price;
      }
    }
    Arrays.fill(radii, from, to, FIRST_RADIUS * high);
  }

  /** Another budget moves the prices' level more than their shape, so bisects on a factor. */
  private void tryMultiplesOf(double[] shape) {
    Cut level = best;
    double low = 1 / WARM_RANGE;
    double high = WARM_RANGE;
    for (int i = 0; i < WARM_BISECTIONS; i++) {
      double factor = Math.sqrt(low * high);
      Cut cut = function.at(Arrays.stream(shape).map(price -> factor * price).toArray());
      best = cut.value() > best.value() ? cut : best;
      if (Vectors.dot(cut.slope(), shape) > 0) {
        low = factor;
      } else {
        high = factor;
      }
    }
    if (best.value() > level.value()) {
      Arrays.setAll(radii, i -> WARM_RADIUS * radii[i]);
    }
  }

  private void stepTowards(double[] target) {
    Cut centre = best;
    double share = 1;
    for (int trial = 0; trial < TRIALS; trial++, share *= BACKTRACK) {
      double[] prices = new double[target.length];
      for (int i = 0; i < prices.length; i++) {
        prices[i] = (1 - share) * centre.prices()[i] + share * target[i];
      }
      Cut cut = function.at(prices);
      master.add(cut);
      best = cut.value() > best.value() ? cut : best;
    }
    if (best.value() > centre.value()) {
      resize(centre.prices(), target);
    } else {
      Arrays.setAll(radii, i -> AFTER_FAILURE * radii[i]);
    }
  }

  /** Widens the box for a price that keeps pressing one way, and narrows it for one that turns. */
  private void resize(double[] from, double[] target) {
    for (int i = 0; i < radii.length; i++) {
      double move = target[i] - from[i];
      if (move * headings[i] < 0) {
        radii[i] *= SHRINKAGE;
      } else if (Math.abs(move) > radii[i] / 2) {
        radii[i] *= GROWTH;
      }
      headings[i] = Math.signum(move);
    }
  }
}
