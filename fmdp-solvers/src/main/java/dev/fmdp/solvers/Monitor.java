package dev.fmdp.solvers;

/** Receives the progress of long work, and can cancel it. It may be called from any thread. */
public interface Monitor {
  /** Returns a monitor that shows nothing and never cancels. */
  static Monitor none() {
    return new Monitor() {};
  }

  /** Reports that {@code task} is {@code fraction} done, from 0 to 1. */
  default void progress(String task, double fraction) {}

  /** Reports the estimated cost of the best policy so far, and the best bound proven so far. */
  default void best(double cost, double bound) {}

  /**
   * Returns whether the best plan so far is wanted. Planning then ends as if its time limit had run
   * out, and the plan is whole. Once true, it should stay so.
   */
  default boolean stopping() {
    return false;
  }

  /** Returns whether the work should be given up. */
  default boolean cancelled() {
    return false;
  }
}
