package dev.fmdp.solvers.internal.work;

import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.SolveRequest;
import java.time.Duration;

/** A moment by which work should end, or none. Immutable. */
public final class Deadline {
  private final long setAt = System.nanoTime();
  private final double seconds;

  private Deadline(double seconds) {
    this.seconds = seconds;
  }

  public static Deadline none() {
    return new Deadline(Double.POSITIVE_INFINITY);
  }

  /** Returns the end of a time limit of which {@code spent} seconds are gone; 0 is no limit. */
  public static Deadline of(double limit, double spent) {
    return limit > 0 ? new Deadline(limit - spent) : none();
  }

  /** Returns the end of a request's {@code timeLimit}, of which {@code spent} is gone. */
  public static Deadline of(SolveRequest request, Duration spent) {
    return of(request.settings().get(SearchSettings.TIME_LIMIT), spent.toMillis() / 1e3);
  }

  public double secondsLeft() {
    return Math.max(0, seconds - (System.nanoTime() - setAt) / 1e9);
  }

  public boolean hasPassed() {
    return secondsLeft() == 0;
  }

  /** Returns the moment at which this share of the time that is left will have gone. */
  public Deadline share(double share) {
    return new Deadline(share * secondsLeft());
  }

  /** Returns this moment, or the one that is {@code least} seconds from now if that is later. */
  public Deadline noSoonerThan(double least) {
    return new Deadline(Math.max(least, secondsLeft()));
  }

  /** Returns a monitor that also cancels at this deadline. */
  public Monitor watch(Monitor outer) {
    return Double.isInfinite(seconds)
        ? outer
        : Monitors.withTimeLimit(outer, Math.max(Double.MIN_NORMAL, secondsLeft()));
  }
}
