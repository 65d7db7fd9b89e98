package dev.fmdp.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What every component does in one epoch: for each, an index into the {@link Model#options} of its
 * current state. Index 0 is always {@code none}. {@link Model#actionNames} gives the names.
 */
public final class Action {
  private final int[] options;

  private Action(int[] options) {
    this.options = options;
  }

  /** Returns the action with these option indices, one per component. */
  public static Action of(int... options) {
    return new Action(options.clone());
  }

  /** Returns the action that leaves all components alone. */
  public static Action none(int components) {
    return new Action(new int[components]);
  }

  /** Returns the number of components. */
  public int size() {
    return options.length;
  }

  /** Returns the index of one component's option. */
  public int get(int component) {
    return options[component];
  }

  /** Returns whether a component takes an option other than {@code none}. */
  public boolean acts(int component) {
    return options[component] != 0;
  }

  /** Returns how many components act, which is the capacity used. */
  public int actingCount() {
    int count = 0;
    for (int option : options) {
      count += option == 0 ? 0 : 1;
    }
    return count;
  }

  /** Returns a copy of the indices. */
  public int[] toArray() {
    return options.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Action action && Arrays.equals(options, action.options);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(options);
  }

  @Override
  public String toString() {
    return Arrays.toString(options);
  }
}
