package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.solvers.bounds.internal.ascent.SmoothingSchedule;
import dev.fmdp.solvers.bounds.internal.relaxation.Scope;
import dev.fmdp.solvers.internal.single.Standalone;

/** {@link SharedWeights} fitted on a sample, as a start for any stretch of the system. */
final class SharedFit {
  private final SharedWeights shared;
  private final SmoothingSchedule schedule;

  /** Cools until smoothing costs no more than this share of the bound. */
  SharedFit(Scope sample, Level level, double smoothing) {
    PricedBound bound = new PricedBound(sample, level);
    double[][] values = Standalone.values(sample.model());
    double[] base = WarmStart.standalone(bound, values);
    double temperature = SmoothingSchedule.firstTemperature(sample.model(), values);
    bound.alignMessages(base, temperature);
    shared = new SharedWeights(bound, base);
    schedule = new SmoothingSchedule(shared, shared.start(), temperature, sample.request());
    do {
      schedule.cool(Integer.MAX_VALUE);
    } while (schedule.smoothing() > smoothing
        && !schedule.isSpent(Integer.MAX_VALUE)
        && !sample.request().monitor().cancelled());
  }

  /** Returns the point of a bound at the same level that has these weights and prices. */
  double[] start(PricedBound bound) {
    double[] point = WarmStart.standalone(bound, Standalone.values(bound.basis().model()));
    shared.correct(schedule.top(), bound, point);
    return point;
  }

  double temperature() {
    return schedule.temperature();
  }

  int steps() {
    return schedule.steps();
  }
}
