package dev.fmdp.model;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A system of K components on a line or a ring, each in one of N states. Immutable and valid.
 *
 * <p>In each epoch the state is inspected, each component takes one of its state's options, and
 * then each wears according to the window of states round it. At most {@link #capacity()}
 * components act (the paper's A), and each maximal run of acting neighbours costs {@link
 * #setupCost()} (its rho). The aim is the least expected discounted cost; the first epoch is not
 * discounted.
 */
public final class Model {
  private final List<String> states;
  private final Layout layout;
  private final double discount;
  private final int capacity;
  private final double setupCost;
  private final List<Component> components;
  private final List<ComponentType> types;
  private final int[] stretch;

  /** By component: a flat copy of what every simulated epoch looks up. */
  private final ComponentType[] typeOf;

  private Model(Builder builder) {
    states = builder.states;
    layout = builder.layout;
    discount = builder.discount;
    components = List.copyOf(builder.components);
    capacity = builder.capacity < 0 ? components.size() : builder.capacity;
    setupCost = builder.setupCost;
    types = components.stream().map(Component::type).distinct().toList();
    typeOf = components.stream().map(Component::type).toArray(ComponentType[]::new);
    stretch = new int[components.size()];
    for (int k = 1; k < stretch.length; k++) {
      stretch[k] = stretch[k - 1] + (components.get(k).gapBefore() ? 1 : 0);
    }
  }

  /** Starts a model over these states, worst first. */
  public static Builder builder(String... states) {
    return builder(List.of(states));
  }

  /** Starts a model over these states, worst first. */
  public static Builder builder(List<String> states) {
    return new Builder(states);
  }

  /** Returns a builder that holds this model, to make a variant of it. */
  public Builder toBuilder() {
    Builder builder =
        builder(states).layout(layout).discount(discount).capacity(capacity).setupCost(setupCost);
    components.forEach(builder::component);
    return builder;
  }

  /** Returns the states' names, worst first. */
  public List<String> states() {
    return states;
  }

  /** Returns the number of states, N. */
  public int stateCount() {
    return states.size();
  }

  /** Returns the number of components, K. */
  public int size() {
    return stretch.length;
  }

  /** Returns whether the components form a line or a ring. */
  public Layout layout() {
    return layout;
  }

  /** Returns the weight of next epoch's cost against this one's. */
  public double discount() {
    return discount;
  }

  /** Returns the most components that may act in one epoch. It may exceed their number. */
  public int capacity() {
    return capacity;
  }

  /** Returns the cost of each run of acting neighbours. */
  public double setupCost() {
    return setupCost;
  }

  /** Returns the components in their physical order. */
  public List<Component> components() {
    return components;
  }

  /** Returns the types, in order of first use. */
  public List<ComponentType> types() {
    return types;
  }

  /** Returns the type of a component. */
  public ComponentType type(int component) {
    return typeOf[component];
  }

  /** Returns the largest radius of any type. */
  public int maxRadius() {
    return types.stream().mapToInt(ComponentType::radius).max().orElseThrow();
  }

  /** Returns what a component may do in a state. The first option is {@code none}. */
  public List<Option> options(int component, int state) {
    return type(component).options(state);
  }

  /** Returns the cost of one component's option, with its cost scale applied. */
  public double optionCost(int component, int state, int option) {
    return components.get(component).costScale() * options(component, state).get(option).cost();
  }

  /** Returns the component {@code offset} places on, or -1 beyond an end or a gap of a line. */
  public int neighbour(int component, int offset) {
    int place = component + offset;
    if (place >= 0 && place < stretch.length) {
      return stretch[place] == stretch[component] ? place : -1;
    }
    return layout == Layout.RING ? Math.floorMod(place, stretch.length) : -1;
  }

  /** Returns the index, in its type's {@link Degradation}, of the window round a component. */
  public int window(int component, State afterAction) {
    int radius = type(component).radius();
    int count = stateCount();
    int index = 0;
    for (int offset = -radius; offset <= radius; offset++) {
      int other = neighbour(component, offset);
      index = index * count + (other < 0 ? count - 1 : afterAction.get(other));
    }
    return index;
  }

  /** Returns the state in which every component is at its best. */
  public State bestState() {
    int[] levels = new int[size()];
    Arrays.fill(levels, stateCount() - 1);
    return State.of(levels);
  }

  /** Reads a state from a comma-separated list of state names, or of numbers from 1 (the worst). */
  public State parseState(String text) {
    return StateText.parse(this, text);
  }

  /** Refuses a state of the wrong length, or with an index that names no state. */
  public void check(State state) {
    if (state.size() != size()) {
      throw new InvalidInputException(
          "the state has "
              + state.size()
              + " entries, but the model has "
              + size()
              + " components");
    }
    for (int k = 0, count = stateCount(); k < size(); k++) {
      if (state.get(k) < 0 || state.get(k) >= count) {
        throw new InvalidInputException(
            "component "
                + (k + 1)
                + " has state index "
                + state.get(k)
                + ", outside 0 to "
                + (stateCount() - 1));
      }
    }
  }

  /** Refuses an action that the state does not allow, or that exceeds the capacity. */
  public void check(State state, Action action) {
    check(state);
    if (action.size() != size()) {
      throw new InvalidInputException(
          "the action has "
              + action.size()
              + " entries, but the model has "
              + size()
              + " components");
    }
    for (int k = 0; k < size(); k++) {
      if (action.get(k) < 0
          || (action.acts(k) && action.get(k) >= options(k, state.get(k)).size())) {
        throw new InvalidInputException(
            "component "
                + (k + 1)
                + " has no option "
                + action.get(k)
                + " in state "
                + Names.quote(states.get(state.get(k))));
      }
    }
    if (action.actingCount() > capacity) {
      throw new InvalidInputException(
          action.actingCount() + " components act, but the capacity is " + capacity);
    }
  }

  /** Returns the name of each component's action, {@code none} included. */
  public List<String> actionNames(State state, Action action) {
    check(state, action);
    return IntStream.range(0, size())
        .mapToObj(k -> options(k, state.get(k)).get(action.get(k)).action())
        .toList();
  }

  /** Returns the maximal runs of acting neighbours, each as its components in order. */
  public List<List<Integer>> runs(Action action) {
    List<List<Integer>> runs = new ArrayList<>();
    for (int first = 0; first < size(); first++) {
      if (startsRun(action, first)) {
        List<Integer> run = new ArrayList<>();
        for (int k = first; k >= 0 && action.acts(k); k = neighbour(k, 1)) {
          run.add(k);
        }
        runs.add(List.copyOf(run));
      }
    }
    return runs.isEmpty() && action.acts(0)
        ? List.of(IntStream.range(0, size()).boxed().toList())
        : List.copyOf(runs);
  }

  /** Returns the number of set-ups that an action needs. A fully acting ring needs one. */
  public int runCount(Action action) {
    int count = 0;
    for (int k = 0; k < size(); k++) {
      count += startsRun(action, k) ? 1 : 0;
    }
    return count == 0 && action.acts(0) ? 1 : count;
  }

  private boolean startsRun(Action action, int component) {
    if (!action.acts(component)) {
      return false;
    }
    int before = neighbour(component, -1);
    return before < 0 || !action.acts(before);
  }

  /** Returns one epoch's cost, set-ups included, and refuses an illegal action. */
  public double cost(State state, Action action) {
    check(state, action);
    double cost = setupCost * runCount(action);
    for (int k = 0; k < size(); k++) {
      cost += optionCost(k, state.get(k), action.get(k));
    }
    return cost;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Model model
            && layout == model.layout
            && discount == model.discount
            && capacity == model.capacity
            && setupCost == model.setupCost
            && components.equals(model.components));
  }

  @Override
  public int hashCode() {
    return Objects.hash(states, capacity, components);
  }

  @Override
  public String toString() {
    return layout.name().toLowerCase(Locale.ROOT)
        + " of "
        + size()
        + " components with states "
        + states;
  }

  /**
   * Builds a {@link Model}. By default it is a line with no set-up cost and no limit on capacity.
   */
  public static final class Builder {
    private final List<String> states;
    private final Map<String, ComponentType> types = new LinkedHashMap<>();
    private final List<Component> components = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();
    private Layout layout = Layout.LINE;
    private double discount = Double.NaN;
    private int capacity = -1;
    private double setupCost;

    private Builder(List<String> states) {
      this.states = Checks.states(states);
    }

    /** Sets the layout. */
    public Builder layout(Layout layout) {
      this.layout = layout;
      return this;
    }

    /** Sets the discount per epoch, which is required: at least 0 and below 1. */
    public Builder discount(double discount) {
      this.discount = Checks.discount(discount);
      return this;
    }

    /** Sets the most components that may act in one epoch. */
    public Builder capacity(int capacity) {
      this.capacity = Checks.capacity(capacity);
      return this;
    }

    /** Sets the cost of each run of acting neighbours. */
    public Builder setupCost(double setupCost) {
      this.setupCost = Checks.cost("setupCost", setupCost);
      return this;
    }

    /** Defines a type, for {@link #components(String, int)} to use. */
    public Builder type(String name, Consumer<ComponentType.Builder> definition) {
      ComponentType.Builder type = ComponentType.builder(name, states);
      definition.accept(type);
      register(type.build());
      return this;
    }

    /** Appends {@code count} components of a type that is already defined. */
    public Builder components(String type, int count) {
      ComponentType known = types.get(type);
      if (known == null) {
        throw Names.unknown("type", type, types.keySet());
      }
      return components(known, count);
    }

    /** Appends {@code count} components of a type, numbered by their place. */
    public Builder components(ComponentType type, int count) {
      requireRoom(count);
      for (int i = 0; i < count; i++) {
        component(new Component(nextId(), type, 1, false));
      }
      return this;
    }

    /** Appends one component. */
    public Builder component(Component component) {
      requireRoom(1);
      register(component.type());
      if (!component.hasDefaultId(components.size()) && !ids.add(component.id())) {
        throw new InvalidInputException(
            "two components have the id " + Names.quote(component.id()));
      }
      components.add(component);
      return this;
    }

    String nextId() {
      return Integer.toString(components.size() + 1);
    }

    void requireRoom(int count) {
      if (count < 1) {
        throw new InvalidInputException("a count must be 1 or more, not " + count);
      }
      if (count > Limits.COMPONENTS - components.size()) {
        throw new TooLargeException(
            "a model holds at most " + Limits.COMPONENTS + " components; split the system");
      }
      if (count > 1) {
        Limits.requireMemory(
            120.0 * (count + components.size()),
            "a model of this many components",
            "split the system");
      }
    }

    private void register(ComponentType type) {
      if (!type.states().equals(states)) {
        throw new InvalidInputException(
            "the type "
                + Names.quote(type.name())
                + " has the states "
                + type.states()
                + ", not "
                + states);
      }
      if (!types.computeIfAbsent(type.name(), name -> type).equals(type)) {
        throw new InvalidInputException(
            "two different types are named " + Names.quote(type.name()));
      }
    }

    /** Returns the model, having checked that every window that can occur has a rule. */
    public Model build() {
      if (Double.isNaN(discount)) {
        throw new InvalidInputException("the model needs a discount");
      }
      if (components.isEmpty()) {
        throw new InvalidInputException("the model needs at least one component");
      }
      if (layout == Layout.RING && components.stream().anyMatch(Component::gapBefore)) {
        throw new InvalidInputException("a ring cannot have a gap; use layout: line");
      }
      for (int k = 0; k < components.size(); k++) {
        if (components.get(k).hasDefaultId(k) && ids.contains(components.get(k).id())) {
          throw new InvalidInputException(
              "two components have the id "
                  + Names.quote(components.get(k).id())
                  + "; one with no id is named by its number");
        }
      }
      Model model = new Model(this);
      RuleCoverage.check(model);
      return model;
    }
  }
}
