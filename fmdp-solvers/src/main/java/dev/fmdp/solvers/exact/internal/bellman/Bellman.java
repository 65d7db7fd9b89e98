package dev.fmdp.solvers.exact.internal.bellman;

import dev.fmdp.model.Action;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Bellman's operator, (T v)(x) = min over a of c(x, a) + discount (P_a v)(x), and its parts. Arrays
 * are by joint state at inspection. It holds a <em>present</em> action for each state.
 *
 * <p>A backup has two halves: {@link #lookAhead} takes the expectation over wear, which no action
 * affects, and {@link #backUp} or {@link #improve} then adds the actions. Not thread-safe.
 */
public interface Bellman {
  StateSpace space();

  SweepThreads threads();

  /** Returns a bound on a backup's rounding error, as a share of the numbers that enter it. */
  double rounding();

  /** Returns the expectations over wear so far. */
  int sweeps();

  /** Lets the minimum range over the actions that spend at most this. At first it has no limit. */
  void limitSpend(double limit);

  /** Takes {@code values} as the next epoch's, for the backups that follow. */
  void lookAhead(double[] values, double discount);

  /** Takes the final costs as the next epoch's values. */
  void lookAheadToHorizon(double discount);

  /** Sets {@code backup} to c + discount P v under the present actions. */
  void backUp(double[] backup);

  /**
   * Makes the best actions the present ones, and sets {@code backup} to T v. On entry it holds
   * either what {@link #backUp} gave, which spares work, or infinity.
   */
  void improve(double[] backup);

  /** Sets {@code result} to discount P v under the present actions. It undoes the look ahead. */
  void expect(double[] values, double discount, double[] result);

  /** Sets {@code result} to the least P_a v of any action. It undoes the look ahead. */
  void expectLeast(double[] values, double[] result);

  /** Returns whether {@link #improve} can change an action. */
  default boolean hasChoice() {
    return true;
  }

  /** Returns a view of the present actions, which follows later changes. */
  IntFunction<Action> actions();

  /** Returns a copy of the present actions: the last copy again, if none has changed. */
  IntFunction<Action> snapshot();

  default int size() {
    return space().inspected().size();
  }

  /** Sets {@code backup} to T {@code values}, whatever it held. */
  default void apply(double[] values, double discount, double[] backup) {
    lookAhead(values, discount);
    Arrays.fill(backup, Double.POSITIVE_INFINITY);
    improve(backup);
  }

  /**
   * Returns {@link #rounding} for a backup that adds {@code terms} numbers beside a few per
   * component.
   */
  static double rounding(StateSpace space, int terms) {
    // Per component, a row of options and one of wear: each misses a sum of 1 by a few units in
    // the last place, and each is multiplied in and added up. The constants count single additions.
    double steps = terms + 16 + space.model().size() * (4.0 * space.model().stateCount() + 8);
    return steps * Math.ulp(1.0);
  }
}
