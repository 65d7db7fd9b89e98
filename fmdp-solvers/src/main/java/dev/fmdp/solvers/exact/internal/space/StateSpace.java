package dev.fmdp.solvers.exact.internal.space;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The joint states of a model, at inspection (a group per component) and after acting. Making one
 * allocates nothing of their number, so it serves to judge whether a model is too large.
 */
public final class StateSpace {
  /** The most entries that a table may have, which leaves an int room for its arithmetic. */
  public static final double LONGEST_ARRAY = 1 << 30;

  private final Model model;
  private final boolean merge;
  private final boolean skipsStates;
  private final int mostActing;
  private final TypeStates[] components;
  private final int[] groupCounts;
  private final int[] afterActionCounts;
  private final Grid inspected;
  private final Grid afterAction;

  private StateSpace(Model model, boolean merge, boolean skip) {
    this.model = model;
    this.merge = merge;
    mostActing = MostActing.of(model);
    components = new TypeStates[model.size()];
    groupCounts = new int[model.size()];
    afterActionCounts = new int[model.size()];
    Map<ComponentType, TypeStates> byType = new HashMap<>();
    for (int k = 0; k < components.length; k++) {
      components[k] =
          byType.computeIfAbsent(model.type(k), type -> new TypeStates(model, type, merge, skip));
      groupCounts[k] = components[k].groupCount();
      afterActionCounts[k] = components[k].afterActionCount();
    }
    skipsStates =
        skip && Arrays.stream(groups()).flatMapToInt(Arrays::stream).anyMatch(group -> group < 0);
    inspected = inspected(0, components.length);
    afterAction = afterAction(0, components.length);
  }

  /** Returns the smallest space that holds the optimal costs. */
  public static StateSpace merged(Model model) {
    return new StateSpace(model, true, false);
  }

  /** Returns the space in which each state is its own group, as an arbitrary policy needs. */
  public static StateSpace unmerged(Model model) {
    return new StateSpace(model, false, false);
  }

  /** Returns this space without the states that wear never leads to, which only a start has. */
  public StateSpace lasting() {
    return new StateSpace(model, merge, true);
  }

  /** Returns whether some state is in no group. */
  public boolean skipsStates() {
    return skipsStates;
  }

  /** Returns whether a state belongs to a joint state at inspection. */
  public boolean holds(State state) {
    return IntStream.range(0, components.length)
        .allMatch(k -> components[k].groupOf(state.get(k)) >= 0);
  }

  /** Returns, by component and state, its group, or -1 if it is skipped. */
  public int[][] groups() {
    return Arrays.stream(components)
        .map(own -> IntStream.range(0, model.stateCount()).map(own::groupOf).toArray())
        .toArray(int[][]::new);
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /** Returns the capacity, or fewer if no budget pays for that many components to act. */
  public int mostActing() {
    return mostActing;
  }

  /** Returns the states of one component. */
  public TypeStates component(int component) {
    return components[component];
  }

  /** Returns the joint states at inspection. */
  public Grid inspected() {
    return inspected;
  }

  /** Returns the joint states at inspection of the components {@code from} up to {@code to}. */
  public Grid inspected(int from, int to) {
    return new Grid(IntStream.range(from, to).toArray(), groupCounts);
  }

  /** Returns the joint states after acting. */
  public Grid afterAction() {
    return afterAction;
  }

  /** Returns the joint states after acting of the components {@code from} up to {@code to}. */
  public Grid afterAction(int from, int to) {
    return afterAction(IntStream.range(from, to).toArray());
  }

  /** Returns the joint states after acting of some components. */
  public Grid afterAction(int[] some) {
    return new Grid(some, afterActionCounts);
  }

  /** Returns the state that stands for a joint state at inspection. */
  public State state(int index) {
    int[] digits = new int[components.length];
    inspected.assign(index, digits);
    Arrays.setAll(digits, k -> components[k].cheapest(digits[k]));
    return State.of(digits);
  }

  /** Returns the joint state at inspection of a state that the space holds. */
  public int index(State state) {
    int[] digits = new int[components.length];
    Arrays.setAll(digits, k -> components[k].groupOf(state.get(k)));
    return inspected.index(digits);
  }

  /** Returns how much more a component costs in a state than in the cheapest of its group. */
  public double surcharge(int component, int state) {
    return model.components().get(component).costScale() * components[component].surcharge(state);
  }

  /** Returns the largest total surcharge of any state. */
  public double largestSurcharge() {
    double total = 0;
    for (int k = 0; k < components.length; k++) {
      double largest = 0;
      for (int state = 0; state < model.stateCount(); state++) {
        largest = Math.max(largest, surcharge(k, state));
      }
      total += largest;
    }
    return total;
  }
}
