package dev.fmdp.solvers.internal.lp;

import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.internal.component.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * Looks for the prices with the highest bound: first one price for all epochs, by bisection, and
 * then each epoch's own, by cutting planes within a box round the best so far (the boxstep method).
 */
public final class PriceSearch {
  /** A box that promises less than this share of the bound is used up. */
  private static final double TOLERANCE = 1e-5;

  public static final int MOST_ROUNDS = 500;

  /** Prices are sought within this factor either way of the dearest option's cost. */
  private static final double RANGE = 1e30;

  /** Enough to narrow the range to a few parts in a billion. */
  private static final int BISECTIONS = 36;

  /** The first box, as a share of the first price. */
  private static final double FIRST_RADIUS = 0.25;

  /** The box shrinks by this factor after a step that gains nothing. */
  private static final double AFTER_FAILURE = 0.95;

  /** Points tried on the way to each LP's answer, each this much nearer to the best prices. */
  private static final int TRIALS = 3;

  private static final double BACKTRACK = 0.4;

  /** A concave function's tangent plane at some prices, which is nowhere below the function. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Cut(double[] prices, double value, double[] slope) {}

  private final Function<double[], Cut> function;
  private final int perLimit;
  private final double dearest;

  /**
   * The dual of the Dantzig-Wolfe master: its variables are the function's height, and the prices.
   */
  private final BoxLp master;

  private final double[] radii;

  private Cut best;
  private int rounds;

  /**
   * The prices are by limit and then by phase. {@code dearest} is the most that an epoch can cost.
   */
  public PriceSearch(Function<double[], Cut> function, int limits, int perLimit, double dearest) {
    this.function = function;
    this.perLimit = perLimit;
    this.dearest = dearest;
    radii = new double[limits * perLimit];

    master = new BoxLp(after(1, new double[radii.length], 1));
    best = function.apply(new double[radii.length]);
  }

  /** Returns a first number, followed by a multiple of the rest. */
  private static double[] after(double first, double[] rest, double factor) {
    return DoubleStream.concat(
            DoubleStream.of(first), Arrays.stream(rest).map(each -> factor * each))
        .toArray();
  }

  private void addCut(Cut cut) {
    master.add(
        cut, () -> after(1, cut.slope(), -1), cut.value() - Vectors.dot(cut.slope(), cut.prices()));
  }

  private Optional<double[]> solveMaster() {
    double[] centre = after(best.value(), best.prices(), 1);
    double[] low = centre.clone();
    double[] high = centre.clone();
    for (int i = 0; i < radii.length; i++) {
      low[i + 1] = Math.max(0, low[i + 1] - radii[i]);
      high[i + 1] += radii[i];
    }
    return master.solve(centre, low, high);
  }

  /** Returns the best prices so far. */
  public double[] prices() {
    return best.prices();
  }

  /** Returns the number of LPs solved. */
  public int rounds() {
    return rounds;
  }

  /** Searches until it can say why it stopped. */
  public StopReason run(Monitor monitor, int mostRounds) {
    if (Arrays.stream(best.slope()).allMatch(slope -> slope <= 0)) {
      return StopReason.CONVERGED;
    }
    for (int limit = 0; limit < radii.length / perLimit; limit++) {
      levelPrice(limit, monitor);
    }

    addCut(best);

    while (rounds < mostRounds) {
      if (monitor.cancelled()) {
        return StopReason.CANCELLED;
      }
      monitor.progress("pricing", (double) rounds++ / mostRounds);
      Optional<double[]> answer = solveMaster();
      if (answer.isEmpty()) {
        return StopReason.STALLED;
      }
      double promise = answer.get()[0] - best.value();
      if (promise > TOLERANCE * best.value()) {
        stepTowards(Arrays.copyOfRange(answer.get(), 1, radii.length + 1));
      } else {
        dropIdlePrices();
        return StopReason.CONVERGED;
      }
    }
    return StopReason.ITERATION_LIMIT;
  }

  /** A limit that is never short may be left with a trace of a price, which is taken off. */
  private void dropIdlePrices() {
    for (int from = 0; from < radii.length; from += perLimit) {
      double[] prices = best.prices().clone();
      Arrays.fill(prices, from, from + perLimit, 0);
      Cut cut = function.apply(prices);
      best = cut.value() >= best.value() ? cut : best;
    }
  }

  /** Gives a limit the best price that is the same in all epochs, and a box to match. */
  private void levelPrice(int limit, Monitor monitor) {
    int from = limit * perLimit;
    int to = from + perLimit;
    Cut free = best;
    // Where only a backlog is short of the limit, the price that clears it gives the box.
    boolean shortOverall = Arrays.stream(free.slope(), from, to).sum() > 0;
    double low = dearest / RANGE;
    double high = low * RANGE * RANGE;
    for (int i = 0; i < BISECTIONS && !monitor.cancelled(); i++) {
      double price = Math.sqrt(low) * Math.sqrt(high);
      double[] prices = free.prices().clone();
      Arrays.fill(prices, from, to, price);
      Cut cut = function.apply(prices);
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

  private void stepTowards(double[] target) {
    Cut centre = best;
    double share = 1;
    for (int trial = 0; trial < TRIALS; trial++, share *= BACKTRACK) {
      double[] prices = new double[target.length];
      for (int i = 0; i < prices.length; i++) {
        prices[i] = (1 - share) * centre.prices()[i] + share * target[i];
      }
      Cut cut = function.apply(prices);
      addCut(cut);
      best = cut.value() > best.value() ? cut : best;
    }
    if (best.value() <= centre.value()) {
      Arrays.setAll(radii, i -> AFTER_FAILURE * radii[i]);
    }
  }
}
