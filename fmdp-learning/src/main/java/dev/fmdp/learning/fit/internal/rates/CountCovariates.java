package dev.fmdp.learning.fit.internal.rates;

import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.VisitPair;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Neighbours in a network. For each level s and cap c, a covariate is min(c, the number of
 * neighbours in the state s or worse), in expectation where their states are not known. A fit uses
 * only a few of them: see {@link CountFits}.
 *
 * <p>A component with many neighbours has more worn ones, and may also wear faster for reasons of
 * its own. So there is a control for each number of neighbours, and an effect must show among
 * components that have equally many. Not thread-safe.
 */
public final class CountCovariates implements Covariates {
  /** With more than ten states the levels are spread out, as each costs several fits. */
  private static final int MOST_LEVELS = 9;

  /** Expectations are rounded to parts of a neighbour, so that pairs fall into fewer groups. */
  private static final int PARTS = 4;

  final int[] levels;
  final int caps;
  private final InspectionLog log;
  private final @Nullable Ageing ageing;
  private final double[] shares;

  /** By state, its certain chance of being each state or worse. */
  private final double[][] certain;

  private final int[] degrees;
  private final Numbering patterns = new Numbering();

  /** With no {@code ageing}, as in regular rounds, a neighbour is as last graded. */
  public CountCovariates(InspectionLog log, @Nullable Ageing ageing) {
    this.log = log;
    this.ageing = ageing;
    shares = Covariates.shares(log);
    int best = shares.length - 1;
    int count = Math.min(best, MOST_LEVELS);
    levels = IntStream.rangeClosed(1, count).map(i -> i * best / count - 1).toArray();
    degrees =
        IntStream.range(0, log.size())
            .map(k -> log.neighbours(k).length)
            .distinct()
            .sorted()
            .toArray();
    caps = Math.max(1, Math.min(CountForm.LARGEST_CAP, degrees[degrees.length - 1]));
    certain = new double[best + 1][best + 1];
    IntStream.rangeClosed(0, best)
        .forEach(state -> Arrays.fill(certain[state], state, best + 1, 1));
  }

  /** Returns the place of a covariate, given its index in {@link #levels}. */
  int column(int level, int cap) {
    return level * caps + cap - 1;
  }

  @Override
  public int size(int radius) {
    return radius == 0 ? 0 : levels.length * caps;
  }

  @Override
  public int controls() {
    return degrees.length;
  }

  @Override
  public long pattern(VisitPair pair) {
    int[] others = log.neighbours(pair.component());
    int readings = ageing == null ? 1 : ageing.readings(pair);
    double[] sums = new double[size(1)];
    double[][] worse = new double[others.length][];
    for (int reading = 0; reading < readings; reading++) {
      for (int i = 0; i < others.length; i++) {
        worse[i] = worse(others[i], pair, reading);
      }
      addCounts(worse, sums);
    }
    char[] rounded = new char[sums.length + 1];
    for (int i = 0; i < sums.length; i++) {
      rounded[i] = (char) Math.round(PARTS * sums[i] / readings);
    }
    rounded[sums.length] = (char) Arrays.binarySearch(degrees, others.length);
    return patterns.numberOf(rounded);
  }

  private double[] worse(int other, VisitPair pair, int reading) {
    if (ageing != null) {
      return ageing.worse(other, pair, reading);
    }
    int state = log.lastSeen(other, pair, 0).state();
    return state < 0 ? shares : certain[state];
  }

  /** E min(c, count) is the sum of P(count >= j) for j up to c; the count is Poisson binomial. */
  private void addCounts(double[][] worse, double[] sums) {
    for (int level = 0; level < levels.length; level++) {
      double[] atLeast = new double[caps + 1];
      atLeast[0] = 1;
      for (double[] neighbour : worse) {
        for (int j = caps; j > 0; j--) {
          atLeast[j] += neighbour[levels[level]] * (atLeast[j - 1] - atLeast[j]);
        }
      }
      double expected = 0;
      for (int cap = 1; cap <= caps; cap++) {
        expected += atLeast[cap];
        sums[column(level, cap)] += expected;
      }
    }
  }

  @Override
  public double[] of(long pattern) {
    char[] rounded = patterns.row(pattern);
    int size = size(1);
    double[] covariates = new double[size + controls()];
    Arrays.setAll(covariates, i -> i < size ? (double) rounded[i] / PARTS : 0);
    covariates[size + rounded[size]] = 1;
    return covariates;
  }
}
