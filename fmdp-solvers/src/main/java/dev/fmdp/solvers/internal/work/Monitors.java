package dev.fmdp.solvers.internal.work;

import dev.fmdp.solvers.Monitor;

/** Monitors for work that is part of other work. */
public final class Monitors {
  private Monitors() {}

  /** Returns a monitor that passes on cancellation, but no progress. */
  public static Monitor silent(Monitor outer) {
    return new Monitor() {
      @Override
      public boolean cancelled() {
        return outer.cancelled();
      }
    };
  }

  /**
   * Returns a monitor that also cancels once {@code seconds} have passed; 0 means never. It is a
   * cut-off, which a solver cannot see coming, and so does not take for time to spend.
   */
  public static Monitor withCutOff(Monitor outer, double seconds) {
    return Deadline.of(seconds, 0).cutOff(outer);
  }
}
