package dev.fmdp.solvers.internal.work;

import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.SolverEstimate;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * The one unit in which solvers size their jobs: a vectorised multiply-add. Jobs are sized by
 * counting these and never by a clock, so that a result does not depend on the machine.
 */
public final class Work {
  /** What two cores do in a second. */
  public static final double PER_SECOND = 1e10;

  /** One step at a computed index, and one entry of a table that is built, minimised and read. */
  public static final int SCALAR = 14;

  public static final int TABLE_ENTRY = 75;

  /**
   * A job is sized for this share of a heap of 2 GiB, or of a smaller one; never of a larger one.
   */
  private static final double HEAP_SHARE = 0.56;

  private Work() {}

  /** Returns whether a solver may choose tables of this size. */
  public static boolean fits(double bytes) {
    return bytes <= HEAP_SHARE * Math.min(1L << 31, Runtime.getRuntime().maxMemory());
  }

  /**
   * Returns a solver's estimate for this work, whose time is infinite if it is refused as too
   * large.
   */
  public static Optional<SolverEstimate> estimate(Guarantee guarantee, DoubleSupplier work) {
    try {
      return Optional.of(new SolverEstimate(guarantee, work.getAsDouble() / PER_SECOND));
    } catch (TooLargeException e) {
      return Optional.of(new SolverEstimate(guarantee, Double.POSITIVE_INFINITY));
    }
  }
}
