package dev.fmdp.learning.fit.internal.rates;

import dev.fmdp.learning.log.VisitPair;

/**
 * {@link LineCovariates} for visits at irregular times. The adjacent neighbours' covariates are
 * their expectations under {@link Ageing}, averaged over the pair's time. Not thread-safe.
 */
public final class Exposures implements Covariates {
  /** Expectations are rounded to parts of a neighbour, so that pairs still fall into few groups. */
  private static final int FINE_PARTS = 4;

  private static final int COARSE_PARTS = 2;
  private static final int MOST_STATES_FOR_FINE = 5;

  private final LineCovariates line;
  private final Ageing ageing;
  private final int levels;
  private final int parts;
  private final Numbering expectations = new Numbering();

  public Exposures(LineCovariates line, Ageing ageing) {
    this.line = line;
    this.ageing = ageing;
    levels = line.size(1);
    parts = levels < MOST_STATES_FOR_FINE ? FINE_PARTS : COARSE_PARTS;
  }

  @Override
  public int size(int radius) {
    return line.size(radius);
  }

  /** The upper half numbers the expectations, and the lower is the code of the other neighbours. */
  @Override
  public long pattern(VisitPair pair) {
    int readings = ageing.readings(pair);
    double[] sums = new double[levels];
    for (int offset = -1; offset <= 1; offset += 2) {
      int other = line.neighbour(pair, offset);
      for (int reading = 0; other >= 0 && reading < readings; reading++) {
        double[] worse = ageing.worse(other, pair, reading);
        for (int level = 0; level < levels; level++) {
          sums[level] += worse[level];
        }
      }
    }
    char[] rounded = new char[levels];
    for (int level = 0; level < levels; level++) {
      rounded[level] = (char) Math.round(parts * sums[level] / (double) readings);
    }
    return expectations.numberOf(rounded) << Integer.SIZE | line.patternBeyond(1, pair);
  }

  @Override
  public double[] of(long pattern) {
    double[] covariates = line.of(pattern & 0xFFFFFFFFL);
    char[] rounded = expectations.row(pattern >> Integer.SIZE);
    for (int level = 0; level < levels; level++) {
      covariates[level] = (double) rounded[level] / parts;
    }
    return covariates;
  }
}
