package dev.fmdp.learning.fit.internal.rates;

import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.Sighting;
import dev.fmdp.learning.log.VisitPair;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a neighbour's state may be while a pair lasts, where visits are at irregular times. It wears
 * and is mended between its visits, so its last grade alone would make its effect look weak. Each
 * grade is therefore aged by the wear that its type shows as a whole (regression calibration).
 */
public final class Ageing {
  /**
   * A neighbour is read this often in a pair of the mean length. To count by epochs would make its
   * effect depend on the length that the user chose for them.
   */
  private static final int USUAL_READINGS = 2;

  /** And at most this often in a longer one. */
  private static final int MOST_READINGS = 3;

  /** Ages are rounded to this many parts of a type's mean gap, and cut at twice that gap. */
  private static final int AGE_STEPS = 8;

  /** By age step and then state, the chance of each state or worse. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Chances(double step, double[][][] cumulative) {
    static Chances of(RateFit fit) {
      double step = fit.meanDuration() / AGE_STEPS;
      double[][][] chances =
          IntStream.rangeClosed(0, 2 * AGE_STEPS)
              .mapToObj(age -> fit.chancesAfter(age * step))
              .toArray(double[][][]::new);
      Arrays.stream(chances)
          .flatMap(Arrays::stream)
          .forEach(row -> Arrays.parallelPrefix(row, Double::sum));
      return new Chances(step, chances);
    }

    double[] since(Sighting seen) {
      return cumulative[(int) Math.min(2 * AGE_STEPS, Math.round(seen.age() / step))][seen.state()];
    }
  }

  private final InspectionLog log;
  private final double[] shares;
  private final Chances[] byComponent;

  /** {@code alone} gives each type's fit with no effect of neighbours. */
  public Ageing(InspectionLog log, Function<String, RateFit> alone) {
    this.log = log;
    shares = Covariates.shares(log);
    Map<String, Chances> byType = new HashMap<>();
    byComponent = new Chances[log.size()];
    Arrays.setAll(
        byComponent, k -> byType.computeIfAbsent(log.type(k), alone.andThen(Chances::of)));
  }

  int readings(VisitPair pair) {
    double meanGap = byComponent[pair.component()].step * AGE_STEPS;
    long readings = Math.round(USUAL_READINGS * pair.duration() / meanGap);
    return (int) Math.max(1, Math.min(MOST_READINGS, readings));
  }

  /** Returns a neighbour's chance of each state or worse, at one of a pair's readings. */
  double[] worse(int other, VisitPair pair, int reading) {
    Sighting last = log.lastSeen(other, pair, pair.duration() * reading / readings(pair));
    return last.state() < 0 ? shares : byComponent[other].since(last);
  }
}
