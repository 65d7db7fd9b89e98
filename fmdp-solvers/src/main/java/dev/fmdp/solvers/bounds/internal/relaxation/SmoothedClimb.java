package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.bounds.internal.ascent.Smoothed;
import dev.fmdp.solvers.bounds.internal.ascent.SmoothingSchedule;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import java.util.function.IntUnaryOperator;

/** The climb of a bound by a {@link SmoothingSchedule}, at most {@code patience} steps a stage. */
public record SmoothedClimb(Bound bound, SmoothingSchedule schedule, IntUnaryOperator patience)
    implements Relaxation.Climb {
  /** A bound as a function of its point, which also holds a policy's values and the prices. */
  public interface Bound extends Smoothed {
    GreedyPolicy policy(double[] point);

    LimitPrices prices();
  }

  @Override
  public boolean cool() {
    return schedule.cool(patience.applyAsInt(schedule.stepsLeft()));
  }

  @Override
  public double proven() {
    return schedule.proven();
  }

  @Override
  public double headroom() {
    return schedule.headroom();
  }

  @Override
  public int steps() {
    return schedule.steps();
  }

  @Override
  public GreedyPolicy policy() {
    return bound.policy(schedule.top());
  }

  @Override
  public BudgetPrices budgetPrices() {
    return bound.prices().budgetPrices(schedule.top());
  }
}
