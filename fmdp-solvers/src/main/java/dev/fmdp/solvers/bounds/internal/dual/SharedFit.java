package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.solvers.bounds.internal.ascent.SmoothingSchedule;
import dev.fmdp.solvers.bounds.internal.relaxation.Resolution;
import dev.fmdp.solvers.bounds.internal.relaxation.Scope;
import dev.fmdp.solvers.internal.component.Standalone;

/** {@link SharedWeights} fitted on a sample, as a start for any stretch of the system. */
final class SharedFit {
  private final SharedWeights shared;
  private final SmoothingSchedule schedule;

  /** Cools until smoothing costs no more than this share of the bound. */
  SharedFit(Scope sample, Resolution level, double smoothing) {
    WindowBound bound = new WindowBound(sample, level);
    double[][] values = Standalone.values(sample.model());
    double[] base = FirstPoints.standalone(bound, values);
    double temperature = SmoothingSchedule.firstTemperature(sample.model(), values);
    bound.alignMessages(base, temperature);
    shared = new SharedWeights(bound, base);
    schedule =
        new SmoothingSchedule(
            shared, shared.start(), temperature, Integer.MAX_VALUE, true, sample.request());
    boolean cooled = true;
    while (cooled && schedule.smoothing() > smoothing) {
      cooled =
          schedule.cool(SmoothingSchedule.USUAL_PATIENCE)
              && !sample.request().monitor().cancelled();
    }
  }

  /** Returns the point of a bound at the same level that has these weights and prices. */
  double[] start(WindowBound bound) {
    double[] point = FirstPoints.standalone(bound, Standalone.values(bound.basis().model()));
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
