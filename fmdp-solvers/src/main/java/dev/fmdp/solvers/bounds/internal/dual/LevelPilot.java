package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.solvers.bounds.internal.relaxation.Phases;
import dev.fmdp.solvers.bounds.internal.relaxation.Scope;
import java.util.HashMap;
import java.util.Map;

/** Measures what one {@link Level} gains over another, by solving both on a small sample. */
final class LevelPilot {
  static final int SIZE = 64;

  /** A level is cooled until no more than this share of its bound is left to gain. */
  private static final double HEADROOM = 0.003;

  private final Scope whole;
  private final int mostSteps;
  private final Map<Level, Double> limits = new HashMap<>();

  LevelPilot(Scope whole, int mostSteps) {
    this.whole = whole;
    this.mostSteps = mostSteps;
  }

  /** Returns what {@code finer} adds to the bound of {@code coarser}, as a share of its own. */
  double gain(Level coarser, Level finer) {
    double limit = limit(finer);
    return limit > 0 ? 1 - limit(coarser) / limit : 0;
  }

  /** Returns what endless phases would gain over one. */
  double phaseGain(Level level) {
    Level one = level.withPhases(1);
    Level usual = level.withPhases(Phases.usual(whole.model()));
    return Math.max(0, gain(one, usual)) / usual.phaseGainOver(one, () -> 1);
  }

  private double limit(Level level) {
    return limits.computeIfAbsent(
        level,
        unseen -> {
          Rung rung = new Rung(whole.sample(SIZE).orElse(whole), level, null, mostSteps);
          while (rung.schedule().headroom() > HEADROOM
              && !rung.isSpent()
              && !whole.request().monitor().cancelled()) {
            rung.cool();
          }
          return rung.limit();
        });
  }
}
