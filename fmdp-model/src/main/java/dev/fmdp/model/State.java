package dev.fmdp.model;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The condition of every component: for each, an index into {@link Model#states()}, 0 the worst.
 */
public final class State {
  private final int[] levels;

  private State(int[] levels) {
    this.levels = levels;
  }

  /** Returns the state with these indices, one per component. */
  public static State of(int... levels) {
    return new State(levels.clone());
  }

  /** Returns the number of components. */
  public int size() {
    return levels.length;
  }

  /** Returns the condition of one component. */
  public int get(int component) {
    return levels[component];
  }

  /** Returns a copy of the indices. */
  public int[] toArray() {
    return levels.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof State state && Arrays.equals(levels, state.levels);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(levels);
  }

  /** Returns the states' numbers from 1, separated by commas. */
  @Override
  public String toString() {
    return Arrays.stream(levels)
        .mapToObj(level -> Integer.toString(level + 1))
        .collect(Collectors.joining(","));
  }
}
