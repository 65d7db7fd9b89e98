package dev.fmdp.solvers;

import java.util.Locale;

/** Why a solver stopped. */
public enum StopReason {
  /** It met its own test of accuracy. */
  CONVERGED,
  /** The gap between its policy's cost and its bound reached the target. */
  GAP_REACHED,
  /** It did all the work that the method involves, and has no test of accuracy. */
  COMPLETED,
  /** More work had stopped helping. */
  STALLED,
  /** It used the iterations allowed. */
  ITERATION_LIMIT,
  /** It used the time allowed. */
  TIME_LIMIT,
  /** Its iterates grew without limit; the policy is the best that it saw before. */
  DIVERGED,
  /** Its monitor was cancelled. */
  CANCELLED;

  /** Returns the name used in output, such as {@code iteration-limit}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
