package dev.fmdp.learning.fit.internal.rates;

import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.VisitPair;
import dev.fmdp.model.Neighbourhood;

/**
 * Neighbours on a line or a ring. For each distance, and each state s but the best, a covariate
 * counts the neighbours there that are in s or worse. A neighbour with no recent grade counts as
 * the share of all visits that found s or worse.
 */
public final class LineCovariates implements Covariates {
  private final InspectionLog log;
  private final int radius;
  private final int best;
  private final Neighbourhood neighbourhood;

  /** By state, the share of the visits that found it or worse. */
  private final double[] shares;

  public LineCovariates(InspectionLog log, int radius) {
    this.log = log;
    this.radius = radius;
    best = log.template().states().size() - 1;
    neighbourhood = Neighbourhood.of(log.template().terms(), log.size(), log::gapBefore);
    shares = radius > 0 ? Covariates.shares(log) : new double[best + 1];
  }

  @Override
  public int size(int radius) {
    return radius * best;
  }

  /** The digits, in base N + 1, are the two states at each distance, the worse first. */
  @Override
  public long pattern(VisitPair pair) {
    return patternBeyond(0, pair);
  }

  /** Returns the code with the neighbours up to a distance left unknown. It fits in 32 bits. */
  long patternBeyond(int near, VisitPair pair) {
    long pattern = 0;
    for (int distance = radius; distance > 0; distance--) {
      int before = distance > near ? stateAt(pair, -distance) + 1 : 0;
      int after = distance > near ? stateAt(pair, distance) + 1 : 0;
      pattern =
          (pattern * (best + 2) + Math.min(before, after)) * (best + 2) + Math.max(before, after);
    }
    return pattern;
  }

  private int stateAt(VisitPair pair, int offset) {
    int other = neighbour(pair, offset);
    return other < 0 ? best : log.lastSeen(other, pair, 0).state();
  }

  /** Returns the component some places from a pair's, or -1. */
  int neighbour(VisitPair pair, int offset) {
    int other = neighbourhood.neighbour(pair.component(), offset);
    // Round a very short ring a component would be its own neighbour, and seem to affect itself.
    return other == pair.component() ? -1 : other;
  }

  @Override
  public double[] of(long pattern) {
    double[] covariates = new double[size(radius)];
    long rest = pattern;
    for (int digit = 0; digit < 2 * radius; digit++, rest /= best + 2) {
      add(covariates, digit / 2 + 1, (int) (rest % (best + 2)) - 1);
    }
    return covariates;
  }

  /** Returns the covariates of a window's centre. */
  public double[] ofWindow(int[] window) {
    int centre = window.length / 2;
    double[] covariates = new double[size(centre)];
    for (int distance = 1; distance <= centre; distance++) {
      add(covariates, distance, window[centre - distance]);
      add(covariates, distance, window[centre + distance]);
    }
    return covariates;
  }

  private void add(double[] covariates, int distance, int state) {
    for (int level = Math.max(0, state); level < best; level++) {
      covariates[size(distance - 1) + level] += state < 0 ? shares[level] : 1;
    }
  }
}
