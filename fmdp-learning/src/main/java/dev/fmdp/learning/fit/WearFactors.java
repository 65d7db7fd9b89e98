package dev.fmdp.learning.fit;

import dev.fmdp.learning.estimate.WearEstimate;
import dev.fmdp.learning.fit.internal.rates.LineCovariates;
import dev.fmdp.learning.fit.internal.rates.RateFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Finds the {@link WearFactor}s of either form of wear, with intervals from posterior draws. */
final class WearFactors {
  /** Enough to place the ends of a 95% interval within about a tenth of a standard error. */
  private static final int DRAWS = 600;

  /** Keeps a ratio of speeds finite where a chance is drawn as 0 or 1. */
  private static final double LEAST_CHANCE = 1e-9;

  private WearFactors() {}

  static List<WearFactor> of(RateFit fit, LineCovariates line, int radius, int best) {
    RandomGenerator random = new SplittableRandom(1);
    List<Function<double[], Double>> draws =
        Stream.generate(() -> fit.drawFactor(random)).limit(radius > 0 ? DRAWS : 0).toList();
    List<WearFactor> factors = new ArrayList<>();
    for (int distance = 1; distance <= radius; distance++) {
      for (int neighbour = best - 1; neighbour >= 0; neighbour--) {
        double[] covariates = line.ofWindow(window(radius, best, best, distance, neighbour));
        factors.add(
            withInterval(
                distance,
                neighbour,
                OptionalInt.empty(),
                OptionalInt.empty(),
                fit.factor(covariates),
                draws.stream().mapToDouble(draw -> draw.apply(covariates))));
      }
    }
    return factors;
  }

  /** {@code fitted}, and each result of {@code draw}, gives the factor by a neighbour's state. */
  static List<WearFactor> ofCounts(
      IntToDoubleFunction fitted,
      Function<RandomGenerator, IntToDoubleFunction> draw,
      int cap,
      int best) {
    RandomGenerator random = new SplittableRandom(1);
    List<IntToDoubleFunction> draws =
        Stream.generate(() -> draw.apply(random)).limit(DRAWS).toList();
    return Stream.iterate(best - 1, state -> state >= 0, state -> state - 1)
        .map(
            state ->
                withInterval(
                    1,
                    state,
                    OptionalInt.empty(),
                    OptionalInt.of(cap),
                    fitted.applyAsDouble(state),
                    draws.stream().mapToDouble(drawn -> drawn.applyAsDouble(state))))
        .toList();
  }

  static List<WearFactor> of(WearEstimate table, int best) {
    RandomGenerator random = new SplittableRandom(1);
    int radius = table.radius();
    List<WearFactor> factors = new ArrayList<>();
    for (int own = best; own > 0; own--) {
      for (int distance = 1; distance <= radius; distance++) {
        for (int neighbour = best - 1; neighbour >= 0; neighbour--) {
          List<int[]> windows =
              List.of(
                  window(radius, best, own, 0, own),
                  window(radius, best, own, -distance, neighbour),
                  window(radius, best, own, distance, neighbour));
          int state = own;
          factors.add(
              withInterval(
                  distance,
                  neighbour,
                  OptionalInt.of(own),
                  OptionalInt.empty(),
                  ratio(table.rows(windows), own),
                  DoubleStream.generate(() -> ratio(table.drawRows(windows, random), state))
                      .limit(DRAWS)));
        }
      }
    }
    return factors;
  }

  private static int[] window(int radius, int best, int own, int offset, int neighbour) {
    int[] window = new int[2 * radius + 1];
    Arrays.fill(window, best);
    window[radius] = own;
    window[radius + offset] = neighbour;
    return window;
  }

  /** The mean speed with the neighbour on one side or the other, over the speed without. */
  private static double ratio(List<double[]> rows, int own) {
    return (speed(rows.get(1), own) + speed(rows.get(2), own)) / 2 / speed(rows.get(0), own);
  }

  private static double speed(double[] row, int own) {
    double worse = Arrays.stream(row, 0, own).sum();
    return -Math.log1p(-Math.max(LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, worse)));
  }

  /** An estimate that rests on its bound is beyond every draw, so the interval reaches it. */
  private static WearFactor withInterval(
      int distance,
      int neighbour,
      OptionalInt own,
      OptionalInt counted,
      double factor,
      DoubleStream draws) {
    double[] drawn = draws.toArray();
    return new WearFactor(
        distance,
        neighbour,
        own,
        factor,
        Math.min(factor, StatUtils.percentile(drawn, 2.5)),
        Math.max(factor, StatUtils.percentile(drawn, 97.5)),
        counted);
  }
}
