package dev.fmdp.model;

import dev.fmdp.internal.text.Names;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A system of K components on a line, on a ring, in a network or independent, each in one of N
 * states. Immutable and valid.
 *
 * <p>In each epoch the state is inspected, each component takes one of its state's options, and
 * then each wears according to the window of states round it. At most {@link #capacity()}
 * components act (the paper's A), and each maximal run of acting neighbours costs {@link
 * #setupCost()} (its rho). {@link #neighbourhood()} says who affects whom, {@link #pricing()} what
 * an epoch costs, {@link #budget()} what it may spend, and {@link #objective()} what is minimised.
 */
public final class Model {
  private final List<String> states;
  private final Terms terms;
  private final Objective objective;
  private final Budget budget;
  private final List<Component> components;
  private final List<ComponentType> types;
  private final Neighbourhood neighbourhood;

  /** By component: a flat copy of what every simulated epoch looks up. */
  private final ComponentType[] typeOf;

  private final double[] scaleOf;

  /** By component: its belief at the start. Empty if all start at their best. */
  private final double[][] beliefs;

  private Model(Builder builder) {
    states = builder.states;
    terms = builder.terms.checked();
    objective = terms.objective();
    budget = terms.playedBudget();
    components = builder.components.toList();

    types = components.stream().map(Component::type).distinct().toList();
    typeOf = components.stream().map(Component::type).toArray(ComponentType[]::new);
    scaleOf = components.stream().mapToDouble(Component::costScale).toArray();
    neighbourhood = builder.neighbours.resolve(terms, components);
    Map<String, double[]> given = new HashMap<>(builder.beliefs);
    if (!given.isEmpty() && !hasHiddenStates()) {
      throw new InvalidInputException(
          "a component has a belief, but no type has inspections or evident states; where states"
              + " are seen, give the start with --state");
    }
    double[] best = bestBelief();
    double[][] all =
        given.isEmpty()
            ? new double[0][]
            : components.stream()
                .map(each -> Objects.requireNonNullElse(given.remove(each.id()), best))
                .toArray(double[][]::new);
    if (!given.isEmpty()) {
      throw new InvalidInputException(
          "there is a belief for "
              + Names.quote(given.keySet().iterator().next())
              + ", but no such component");
    }
    beliefs =
        Arrays.stream(all).allMatch(belief -> Arrays.equals(belief, best)) ? new double[0][] : all;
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
    for (int k = 0; k < beliefs.length; k++) {
      builder.beliefs.put(components.get(k).id(), beliefs[k]);
    }
    for (int k = 0; terms.network() && k < size(); k++) {
      builder.neighbours(components.get(k).id(), neighbourIds(k));
    }
    return builder;
  }

  List<String> neighbourIds(int component) {
    return Arrays.stream(neighbourhood.neighbours(component))
        .mapToObj(other -> components.get(other).id())
        .toList();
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

  /** Returns what is minimised. */
  public Objective objective() {
    return objective;
  }

  /** Returns the features that the model uses, in the order of {@link Feature#all()}. */
  public Set<Feature> features() {
    return Collections.unmodifiableSet(
        Feature.all().stream()
            .filter(feature -> feature.isUsedBy(this))
            .collect(Collectors.<Feature, Set<Feature>>toCollection(LinkedHashSet::new)));
  }

  /** Returns whether the components form a line or a ring. Any other layout reads as a line. */
  public Layout layout() {
    return terms.layout();
  }

  /** Returns the weight of next epoch's cost against this one's: 1 under average cost. */
  public double discount() {
    return objective.discount();
  }

  /** Returns the most components that may act in one epoch. It may exceed their number. */
  public int capacity() {
    return terms.capacity().orElse(size());
  }

  /**
   * Returns the most that each epoch may spend, which is {@linkplain Budget#unlimited() unlimited}
   * if the terms set none. Figures for epochs past the horizon are left out.
   */
  public Budget budget() {
    return budget;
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

  /** Returns the largest radius of any type; 0 in a network, where wear counts neighbours. */
  public int maxRadius() {
    return types.stream().mapToInt(ComponentType::radius).max().orElseThrow();
  }

  /** Returns what a component may do in a state. The first option is {@code none}. */
  public List<Option> options(int component, int state) {
    return type(component).options(state);
  }

  /** Returns the cost of one component's option, with its cost scale applied. */
  public double optionCost(int component, int state, int option) {
    return scaleOf[component] * typeOf[component].option(state, option).cost();
  }

  /** Returns the component {@code offset} places on, or -1 beyond an end or a gap of a line. */
  public int neighbour(int component, int offset) {
    return neighbourhood.neighbour(component, offset);
  }

  /** Returns the index, in its type's {@link Degradation}, of the window round a component. */
  public int window(int component, State afterAction) {
    return neighbourhood.windowIndex(afterAction::get, component, type(component).degradation());
  }

  /** Returns the state in which every component is at its best. */
  public State bestState() {
    int[] levels = new int[size()];
    Arrays.fill(levels, stateCount() - 1);
    return State.of(levels);
  }

  /**
   * Returns whether any type has a {@link Visibility}. Only the solvers for beliefs take such a
   * model.
   */
  public boolean hasHiddenStates() {
    return types.stream().anyMatch(type -> type.visibility().isPresent());
  }

  /**
   * Returns the chance of each state, worst first, that a component starts in, where states are
   * hidden.
   */
  public double[] belief(int component) {
    return beliefs.length == 0 ? bestBelief() : beliefs[component].clone();
  }

  private double[] bestBelief() {
    double[] best = new double[states.size()];
    best[best.length - 1] = 1;
    return best;
  }

  /** Reads a state from a comma-separated list of state names, or of numbers from 1 (the worst). */
  public State parseState(String text) {
    return StateText.parse(this, text);
  }

  /** Refuses a state of the wrong length, or with an index that names no state. */
  public void check(State state) {
    Legality.check(this, state);
  }

  /**
   * Refuses an action that no epoch allows: one that the state does not have, or that exceeds the
   * capacity or the largest budget.
   */
  public void check(State state, Action action) {
    Legality.check(this, state, action);
  }

  /**
   * Refuses an action that the state does not have, or over the capacity or that epoch's budget.
   */
  public void check(State state, Action action, int epoch) {
    Legality.check(this, state, action, epoch);
  }

  /** Returns whether an action may be taken in a state and an epoch. It refuses a bad state. */
  public boolean allows(State state, Action action, int epoch) {
    return Legality.allows(this, state, action, epoch);
  }

  /** Returns the name of each component's action, {@code none} included. */
  public List<String> actionNames(State state, Action action) {
    check(state, action);
    return IntStream.range(0, size())
        .mapToObj(k -> options(k, state.get(k)).get(action.get(k)).action())
        .toList();
  }

  /**
   * Returns the maximal runs of acting neighbours, or in a network their connected groups, each as
   * its components in order.
   */
  public List<List<Integer>> runs(Action action) {
    return neighbourhood.runs(action);
  }

  /** Returns the number of set-ups that an action needs. A fully acting ring needs one. */
  public int runCount(Action action) {
    return neighbourhood.runCount(action);
  }

  /** Returns one epoch's whole cost, and refuses an illegal action. */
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
            && components.equals(model.components)
            && Arrays.deepEquals(beliefs, model.beliefs)
            && neighbourhood.network().equals(model.neighbourhood.network()));
  }

  @Override
  public int hashCode() {
    return Objects.hash(states, capacity(), components);
  }

  @Override
  public String toString() {
    return TermKeys.layoutName(terms)
        + (terms.independent() ? " set of " : " of ")
        + size()
        + " components with states "
        + states;
  }

  /**
   * Builds a {@link Model}. By default it is a line with no set-up cost and no limit on capacity.
   */
  public static final class Builder {
    private final List<String> states;
    private final ComponentList components;
    private final NeighbourLists neighbours = new NeighbourLists();
    private final Map<String, double[]> beliefs = new HashMap<>();
    private Terms terms = Terms.defaults();

    private Builder(List<String> states) {
      this.states = Checks.states(states);
      this.components = new ComponentList(this.states);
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

    /** Gives no component a neighbour, so that each one that acts pays its own set-up. */
    public Builder independent() {
      return terms(terms.withIndependentLayout());
    }

    /** Lets each component name its own {@link #neighbours}. */
    public Builder network() {
      return terms(terms.withNetworkLayout());
    }

    /**
     * Sets the components of a network whose states affect the wear of the component {@code id}. A
     * link may run one way; acting components share a set-up along it either way.
     */
    public Builder neighbours(String id, List<String> ids) {
      neighbours.put(id, ids);
      return this;
    }

    /** Minimises the long-run cost per epoch, in place of any discount and horizon. */
    public Builder averageCost() {
      return terms(terms.withAverageCost());
    }

    /** Plays only epochs 0 to {@code horizon} - 1. */
    public Builder horizon(int horizon) {
      return terms(terms.withHorizon(horizon));
    }

    /** Sets the discount per epoch, in place of average cost. Only a horizon lets it be 1. */
    public Builder discount(double discount) {
      return terms(terms.withDiscount(discount));
    }

    /** Sets the most components that may act in one epoch. */
    public Builder capacity(int capacity) {
      return terms(terms.withCapacity(capacity));
    }

    /** Sets the most that an epoch may spend: one figure, or one by epoch, whose last repeats. */
    public Builder budget(double... byEpoch) {
      return terms(terms.withBudget(Budget.of(byEpoch)));
    }

    /** Sets the cost of each run of acting neighbours. */
    public Builder setupCost(double setupCost) {
      return terms(terms.withSetupCost(setupCost));
    }

    /** Sets the cost that is paid once in each epoch in which anything acts. */
    public Builder visitCost(double visitCost) {
      return terms(terms.withVisitCost(visitCost));
    }

    /** Sets the penalty for too few working components. */
    public Builder systemFailure(SystemFailure systemFailure) {
      return terms(terms.withSystemFailure(systemFailure));
    }

    /** Defines a type, for {@link #components(String, int)} to use. */
    public Builder type(String name, Consumer<ComponentType.Builder> definition) {
      ComponentType.Builder type = ComponentType.builder(name, states);
      definition.accept(type);
      components.define(type.build());
      return this;
    }

    /** Appends {@code count} components of a type that is already defined. */
    public Builder components(String type, int count) {
      return components(components.type(type), count);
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
      components.add(component);
      return this;
    }

    /** Sets the chance of each state, worst first, that the component {@code id} starts in. */
    public Builder belief(String id, double... chances) {
      if (chances.length != states.size()) {
        throw new InvalidInputException(
            "a belief needs " + states.size() + " chances, not " + chances.length);
      }
      beliefs.put(id, Checks.distribution(chances));
      return this;
    }

    String nextId() {
      return components.nextId();
    }

    void requireRoom(int count) {
      components.requireRoom(count);
    }

    ComponentList componentList() {
      return components;
    }

    /**
     * Returns the model, having checked its terms and that every window that can occur has a rule.
     */
    public Model build() {
      Model model = new Model(this);
      terms.checkAgainst(model);
      RuleCoverage.check(model);
      return model;
    }
  }
}
