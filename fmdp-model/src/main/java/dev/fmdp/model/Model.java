package dev.fmdp.model;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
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
  private final Terms terms;
  private final List<Component> components;
  private final List<ComponentType> types;
  private final Neighbourhood neighbourhood;

  /** By component: a flat copy of what every simulated epoch looks up. */
  private final ComponentType[] typeOf;

  private Model(Builder builder) {
    states = builder.states;
    terms = builder.terms;
    components = List.copyOf(builder.components);

    types = components.stream().map(Component::type).distinct().toList();
    typeOf = components.stream().map(Component::type).toArray(ComponentType[]::new);
    neighbourhood = Neighbourhood.of(terms, typeOf.length, k -> components.get(k).gapBefore());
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
    Builder builder = builder(states).terms(terms);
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
    return typeOf.length;
  }

  /** Returns what holds for the system as a whole. */
  public Terms terms() {
    return terms;
  }

  /** Returns who stands next to whom. */
  public Neighbourhood neighbourhood() {
    return neighbourhood;
  }

  /** Returns what epochs cost. */
  public Pricing pricing() {
    return new Pricing(this);
  }

  /** Returns the features that the model uses, in the order of {@link Feature#all()}. */
  public Set<Feature> features() {
    return Collections.unmodifiableSet(
        Feature.all().stream()
            .filter(feature -> feature.isUsedBy(this))
            .collect(Collectors.<Feature, Set<Feature>>toCollection(LinkedHashSet::new)));
  }

  /** Returns whether the components form a line or a ring. */
  public Layout layout() {
    return terms.layout();
  }

  /** Returns the weight of next epoch's cost against this one's. */
  public double discount() {
    return terms.discount();
  }

  /** Returns the most components that may act in one epoch. It may exceed their number. */
  public int capacity() {
    return terms.capacity().orElse(size());
  }

  /** Returns the cost of each run of acting neighbours. */
  public double setupCost() {
    return terms.setupCost();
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
    return neighbourhood.neighbour(component, offset);
  }

  /** Returns the index, in its type's {@link Degradation}, of the window round a component. */
  public int window(int component, State afterAction) {
    return neighbourhood.windowIndex(
        afterAction::get, component, type(component).radius(), stateCount());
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
    if (action.actingCount() > capacity()) {
      throw new InvalidInputException(
          action.actingCount() + " components act, but the capacity is " + capacity());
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
    return neighbourhood.runs(action);
  }

  /** Returns the number of set-ups that an action needs. A fully acting ring needs one. */
  public int runCount(Action action) {
    return neighbourhood.runCount(action);
  }

  /** Returns one epoch's cost, set-ups included, and refuses an illegal action. */
  public double cost(State state, Action action) {
    check(state, action);
    return pricing().total(state, action);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Model model
            // No limit and a limit of K are one model, as a file cannot tell them apart.
            && terms.withCapacity(capacity()).equals(model.terms.withCapacity(model.capacity()))
            && components.equals(model.components));
  }

  @Override
  public int hashCode() {
    return Objects.hash(states, capacity(), components);
  }

  @Override
  public String toString() {
    return layout().name().toLowerCase(Locale.ROOT)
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
    private Terms terms = Terms.defaults();

    private Builder(List<String> states) {
      this.states = Checks.states(states);
    }

    /** Replaces all the terms. */
    public Builder terms(Terms terms) {
      this.terms = terms;
      return this;
    }

    /** Sets the layout. */
    public Builder layout(Layout layout) {
      return terms(terms.withLayout(layout));
    }

    /** Sets the discount per epoch, which is required: at least 0 and below 1. */
    public Builder discount(double discount) {
      return terms(terms.withDiscount(discount));
    }

    /** Sets the most components that may act in one epoch. */
    public Builder capacity(int capacity) {
      return terms(terms.withCapacity(capacity));
    }

    /** Sets the cost of each run of acting neighbours. */
    public Builder setupCost(double setupCost) {
      return terms(terms.withSetupCost(setupCost));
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
      terms.check();
      if (components.isEmpty()) {
        throw new InvalidInputException("the model needs at least one component");
      }
      if (terms.layout() == Layout.RING && components.stream().anyMatch(Component::gapBefore)) {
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
