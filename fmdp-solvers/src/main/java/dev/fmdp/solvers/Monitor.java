package dev.fmdp.solvers;

/** Receives the progress of long work, and can cancel it. It may be called from any thread. */
public interface Monitor {
  /** Returns a monitor that shows nothing and never cancels. */
  static Monitor none() {
    return new Monitor() {};
  }

  /** Reports that {@code task} is {@code fraction} done, from 0 to 1. */
  default void progress(String task, double fraction) {}

  /** Returns whether the work should stop. */
  default boolean cancelled() {
    return false;
  }
}
