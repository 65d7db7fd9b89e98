package dev.fmdp.model;

import dev.fmdp.internal.limits.Limits;
import java.util.List;
import java.util.OptionalInt;

/**
 * A condition on a component in a network: how many of its neighbours are in some states, after the
 * actions. Immutable.
 */
public final class NeighbourCount {
  private final List<String> states;
  private final int from;
  private final int to;

  private NeighbourCount(List<String> states, int from, int to) {
    this.states = states;
    this.from = from;
    this.to = to;
  }

  /** Holds if {@code from} to {@code to} neighbours, both included, are in any of these states. */
  public static NeighbourCount between(int from, int to, String... states) {
    if (states.length == 0) {
      throw new InvalidInputException("a count of neighbours needs at least one state");
    }
    if (from < 0 || from > Limits.NEIGHBOURS) {
      throw new InvalidInputException(
          "a count of neighbours must be from 0 to " + Limits.NEIGHBOURS + ", not " + from);
    }
    if (to < from) {
      throw new InvalidInputException("no count is both from " + from + " and to " + to);
    }
    return new NeighbourCount(List.of(states), from, Math.min(to, Limits.NEIGHBOURS));
  }

  /** Holds if exactly {@code count} neighbours are in any of these states. */
  public static NeighbourCount exactly(int count, String... states) {
    return between(count, count, states);
  }

  /** Holds if {@code count} or more neighbours are in any of these states. */
  public static NeighbourCount atLeast(int count, String... states) {
    return between(count, Integer.MAX_VALUE, states);
  }

  /** Returns the states that are counted together. */
  public List<String> states() {
    return states;
  }

  /** Returns the least count that meets the condition. */
  public int from() {
    return from;
  }

  /** Returns the greatest count that meets the condition, if there is one. */
  public OptionalInt to() {
    return to == Limits.NEIGHBOURS ? OptionalInt.empty() : OptionalInt.of(to);
  }

  boolean holds(int count) {
    return count >= from && count <= to;
  }

  /** Returns the count from which more neighbours make no difference. */
  int saturation() {
    return to().isPresent() ? to + 1 : from;
  }
}
