package dev.fmdp.solvers.internal.work;

import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.SolveRequest;
import java.time.Duration;
import java.util.function.DoubleSupplier;

/**
 * A moment by which work should end, or none. That of a request comes at once when its monitor is
 * {@linkplain Monitor#stopping() stopping}.
 */
public final class Deadline {
  /** Steps come in order of importance, so each takes the larger part of what is left. */
  private static final double STEP = 0.6;

  private static final Deadline NONE = new Deadline(() -> Double.POSITIVE_INFINITY);

  /** A monitor that also cancels at a deadline. */
  private record Watch(Deadline deadline, boolean announced, Monitor outer) implements Monitor {
    @Override
    public void progress(String task, double fraction) {
      outer.progress(task, fraction);
    }

    @Override
    public void best(double cost, double bound) {
      outer.best(cost, bound);
    }

    @Override
    public boolean stopping() {
      return outer.stopping();
    }

    @Override
    public boolean cancelled() {
      return outer.cancelled() || deadline.hasPassed();
    }
  }

  private final DoubleSupplier left;

  private Deadline(DoubleSupplier left) {
    this.left = left;
  }

  public static Deadline none() {
    return NONE;
  }

  public static Deadline in(double seconds) {
    long setAt = System.nanoTime();
    return seconds == Double.POSITIVE_INFINITY
        ? NONE
        : new Deadline(() -> Math.max(0, seconds - (System.nanoTime() - setAt) / 1e9));
  }

  /** Returns the end of a time limit of which {@code spent} seconds are gone; 0 is no limit. */
  public static Deadline of(double limit, double spent) {
    return limit > 0 ? in(limit - spent) : NONE;
  }

  /** Returns the end of a request's {@code timeLimit}, of which {@code spent} is gone. */
  public static Deadline of(SolveRequest request, Duration spent) {
    return of(request.settings().get(SearchSettings.TIME_LIMIT), spent.toMillis() / 1e3)
        .orSooner(whenStopping(request.monitor()));
  }

  /** Returns the moment at which a monitor asks for the best so far. */
  public static Deadline whenStopping(Monitor monitor) {
    return new Deadline(() -> monitor.stopping() ? 0 : Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the deadline that a monitor {@linkplain #watch watches}, so that work can be sized to
   * it.
   */
  public static Deadline watchedBy(Monitor monitor) {
    return monitor instanceof Watch watch
        ? (watch.announced ? watch.deadline : NONE).orSooner(watchedBy(watch.outer))
        : NONE;
  }

  public double secondsLeft() {
    return left.getAsDouble();
  }

  public boolean hasPassed() {
    return secondsLeft() == 0;
  }

  /** Returns the earlier of two moments. */
  public Deadline orSooner(Deadline other) {
    return new Deadline(() -> Math.min(secondsLeft(), other.secondsLeft()));
  }

  /** Returns the moment at which this share of the time that is left will have gone. */
  public Deadline share(double share) {
    return orSooner(in(share * secondsLeft()));
  }

  /**
   * Returns the end of the next step of some work, which leaves the rest of the time to those after
   * it.
   */
  public Deadline step() {
    return share(STEP);
  }

  /** Returns this moment, or the one that is {@code least} seconds from now if that is later. */
  public Deadline noSoonerThan(double least) {
    Deadline floor = in(least);
    return new Deadline(() -> Math.max(secondsLeft(), floor.secondsLeft()));
  }

  /** Returns a monitor that also cancels at this deadline. */
  public Monitor watch(Monitor outer) {
    return new Watch(this, true, outer);
  }

  /** As {@link #watch}, but work is not sized to it. */
  Monitor cutOff(Monitor outer) {
    return new Watch(this, false, outer);
  }
}
