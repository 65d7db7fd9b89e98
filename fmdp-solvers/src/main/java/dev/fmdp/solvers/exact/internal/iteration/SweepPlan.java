package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.exact.internal.actions.BlockPlan;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.wear.WearPlan;
import java.util.function.ToDoubleFunction;

/** The layout of a model's sweeps, and the time and memory that they will take. */
public final class SweepPlan {
  /** A scalar multiply-add at a computed index takes about as long as this many vectorised ones. */
  private static final int SCALAR = 14;

  /** What a sweep spends on each state outside the expectations, in vectorised multiply-adds. */
  private static final int BOOKKEEPING = 60;

  /** About as many rounds as policy iteration takes on any model. */
  private static final int ROUNDS = 7;

  private static final double LONGEST_ARRAY = 1 << 30;

  /** Sweeps recurse by component, and only components that all but vanish get this far. */
  private static final int MOST_COMPONENTS = 1000;

  final StateSpace space;
  final WearPlan wear;
  final BlockPlan blocks;

  private SweepPlan(StateSpace space) {
    this.space = space;
    wear = WearPlan.of(space);
    blocks = new BlockPlan(space);
  }

  /**
   * Plans the sweeps of a {@code job}.
   *
   * @throws TooLargeException if they would not fit, saying what to do {@code instead}
   */
  public static SweepPlan of(StateSpace space, String job, String instead) {
    double states = Math.max(space.inspected().count(), space.afterAction().count());
    if (states > LONGEST_ARRAY || space.model().size() > MOST_COMPONENTS) {
      Limits.requireMemory(vectorBytes(space), job, instead);
      throw new TooLargeException(job + " would need more than Java's arrays hold; " + instead);
    }
    SweepPlan plan = new SweepPlan(space);
    double moves = (double) Integer.BYTES * plan.blocks.blockCount() * space.inspected().count();
    Limits.requireMemory(vectorBytes(space) + moves + plan.wear.bytes(), job, instead);
    return plan;
  }

  /** Returns {@code work} of the plan for a space, or infinity if it would not fit. */
  public static double workIfItFits(StateSpace space, ToDoubleFunction<SweepPlan> work) {
    try {
      return work.applyAsDouble(of(space, "sweeping", "simulate"));
    } catch (TooLargeException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private static double vectorBytes(StateSpace space) {
    double states = space.inspected().count();
    return Double.BYTES * (states * (Gmres.restart(states) + 7) + 2 * space.afterAction().count());
  }

  /** Returns the work of one sweep under a fixed policy. */
  public double sweepWork() {
    return wear.work()
        + SCALAR * blocks.workOfOneAction()
        + BOOKKEEPING * space.inspected().count();
  }

  /** Returns the work of finding one policy's values. */
  public double evaluationWork() {
    return (20 - 10 * StrictMath.log(1 - space.model().discount())) * sweepWork();
  }

  /** Returns the work of finding the optimal values. */
  public double solveWork() {
    return evaluationWork() + ROUNDS * (wear.work() + SCALAR * blocks.workOfAllActions());
  }
}
