package dev.fmdp.learning.fit.internal.rates;

import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.Sighting;
import dev.fmdp.learning.log.VisitPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * {@link LineCovariates} for visits at irregular times. A neighbour wears and is mended between its
 * visits, so its last grade alone would make its effect look weak. The adjacent neighbours'
 * covariates are therefore their expectations, averaged over the pair's epochs, with each grade
 * aged by the wear that the type shows as a whole (regression calibration). Not thread-safe.
 */
public final class Exposures implements Covariates {
  /** The neighbours are read at most this often in one pair. */
  private static final int MOST_READINGS = 3;

  /** Ages are rounded to this many parts of a type's mean gap, and cut at twice that gap. */
  private static final int AGE_STEPS = 8;

  /** Expectations are rounded to parts of a neighbour, so that pairs still fall into few groups. */
  private static final int FINE_PARTS = 4;

  private static final int COARSE_PARTS = 2;
  private static final int MOST_STATES_FOR_FINE = 5;

  /** By age step and then state, the chance of each state or worse. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Ageing(double step, double[][][] cumulative) {
    static Ageing of(RateFit fit) {
      double step = fit.meanDuration() / AGE_STEPS;
      double[][][] chances =
          IntStream.rangeClosed(0, 2 * AGE_STEPS)
              .mapToObj(age -> fit.chancesAfter(age * step))
              .toArray(double[][][]::new);
      Arrays.stream(chances)
          .flatMap(Arrays::stream)
          .forEach(row -> Arrays.parallelPrefix(row, Double::sum));
      return new Ageing(step, chances);
    }

    double[] since(Sighting seen) {
      return cumulative[(int) Math.min(2 * AGE_STEPS, Math.round(seen.age() / step))][seen.state()];
    }
  }

  private final InspectionLog log;
  private final LineCovariates line;
  private final Ageing[] ageing;
  private final int levels;
  private final int parts;

  /** Each set of rounded expectations, as a character for each level, and its number. */
  private final List<String> seen = new ArrayList<>();

  private final Map<String, Integer> numbers = new HashMap<>();

  /** {@code alone} gives each type's fit with no effect of neighbours. */
  public Exposures(InspectionLog log, LineCovariates line, Function<String, RateFit> alone) {
    this.log = log;
    this.line = line;
    levels = line.size(1);
    parts = levels < MOST_STATES_FOR_FINE ? FINE_PARTS : COARSE_PARTS;
    Map<String, Ageing> byType = new HashMap<>();
    ageing = new Ageing[log.size()];
    Arrays.setAll(ageing, k -> byType.computeIfAbsent(log.type(k), alone.andThen(Ageing::of)));
  }

  @Override
  public int size(int radius) {
    return line.size(radius);
  }

  /** The upper half numbers the expectations, and the lower is the code of the other neighbours. */
  @Override
  public long pattern(VisitPair pair) {
    long readings = Math.max(1, Math.min(MOST_READINGS, Math.round(pair.duration())));
    double[] sums = new double[levels];
    for (int offset = -1; offset <= 1; offset += 2) {
      int other = line.neighbour(pair, offset);
      for (int reading = 0; other >= 0 && reading < readings; reading++) {
        Sighting last = log.lastSeen(other, pair, pair.duration() * reading / (double) readings);
        double[] worse = last.state() < 0 ? line.shares : ageing[other].since(last);
        for (int level = 0; level < levels; level++) {
          sums[level] += worse[level];
        }
      }
    }
    char[] rounded = new char[levels];
    for (int level = 0; level < levels; level++) {
      rounded[level] = (char) Math.round(parts * sums[level] / (double) readings);
    }
    long number =
        numbers.computeIfAbsent(
            new String(rounded),
            text -> {
              seen.add(text);
              return seen.size() - 1;
            });
    return number << Integer.SIZE | line.patternBeyond(1, pair);
  }

  @Override
  public double[] of(long pattern) {
    double[] covariates = line.of(pattern & 0xFFFFFFFFL);
    String rounded = seen.get((int) (pattern >> Integer.SIZE));
    for (int level = 0; level < levels; level++) {
      covariates[level] = (double) rounded.charAt(level) / parts;
    }
    return covariates;
  }
}
