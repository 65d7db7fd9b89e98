package dev.fmdp.model;

import dev.fmdp.internal.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What components of one kind share: the options in each state, and how they wear. */
public final class ComponentType {
  private final String name;
  private final List<String> states;
  private final List<List<Option>> options;

  /** The same as arrays, which a simulation reads for every component in every epoch. */
  private final Option[][] table;

  private final Degradation degradation;
  private final double[] finalCosts;
  private final Optional<Visibility> visibility;

  private ComponentType(Builder builder, Degradation degradation) {
    this.name = builder.name;
    this.states = builder.states;
    this.options = builder.options.byState();
    this.table = options.stream().map(own -> own.toArray(Option[]::new)).toArray(Option[][]::new);
    this.degradation = degradation;
    this.finalCosts = builder.finalCosts.clone();
    this.visibility = builder.visibility;
    visibility.ifPresent(hidden -> hidden.check(states, options()));
  }

  /** Starts a type over these states, worst first. */
  public static Builder builder(String name, List<String> states) {
    return new Builder(name, states);
  }

  /** Returns this type under another name. */
  public ComponentType withName(String name) {
    return copy(name, options(), degradation, finalCosts);
  }

  /** Returns this type with other wear. */
  public ComponentType withDegradation(Degradation degradation) {
    return copy(name, options(), degradation, finalCosts);
  }

  /** Returns this type with these options in place of all its own. */
  public ComponentType withOptions(List<Option> options) {
    return copy(name, options, degradation, finalCosts);
  }

  /** Returns this type with no final cost, as a model with no horizon needs. */
  public ComponentType withoutFinalCost() {
    return copy(name, options(), degradation, new double[states.size()]);
  }

  /** Returns this type with its state hidden in this way, or always seen if that is empty. */
  public ComponentType withVisibility(Optional<Visibility> visibility) {
    Builder copy = toBuilder(name, options(), degradation, finalCosts);
    copy.visibility = visibility;
    return copy.build();
  }

  private ComponentType copy(
      String name, List<Option> options, Degradation degradation, double[] finalCosts) {
    return toBuilder(name, options, degradation, finalCosts).build();
  }

  private Builder toBuilder(
      String name, List<Option> options, Degradation degradation, double[] finalCosts) {
    Builder copy = builder(name, states).options(options).degradation(degradation);
    System.arraycopy(finalCosts, 0, copy.finalCosts, 0, finalCosts.length);
    copy.visibility = visibility;
    return copy;
  }

  /** Returns what can be known of its state; empty if that is seen, free, in every epoch. */
  public Optional<Visibility> visibility() {
    return visibility;
  }

  /** Returns the type's name. */
  public String name() {
    return name;
  }

  /** Returns the options of a state. The first is {@code none}. */
  public List<Option> options(int state) {
    return options.get(state);
  }

  Option option(int state, int index) {
    return table[state][index];
  }

  /** Returns the options of all states, worst state first. */
  public List<Option> options() {
    return options.stream().flatMap(List::stream).toList();
  }

  /** Returns the cost of ending in a state at the horizon, before scaling and discounting. */
  public double finalCost(int state) {
    return finalCosts[state];
  }

  /** Returns whether any state has a final cost. */
  public boolean hasFinalCost() {
    return Arrays.stream(finalCosts).anyMatch(cost -> cost > 0);
  }

  /** Returns how the type wears. */
  public Degradation degradation() {
    return degradation;
  }

  /** Returns how many neighbours on either side affect its wear; 0 in a network. */
  public int radius() {
    return degradation.radius();
  }

  /** Returns the states that some option can lead to, in rising order. */
  public int[] statesAfterAction() {
    List<Option> all = options();
    return IntStream.range(0, states.size())
        .filter(to -> all.stream().anyMatch(option -> option.probability(to) > 0))
        .toArray();
  }

  List<String> states() {
    return states;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof ComponentType type
            && name.equals(type.name)
            && states.equals(type.states)
            && options.equals(type.options)
            && Arrays.equals(finalCosts, type.finalCosts)
            && visibility.equals(type.visibility)
            && degradation.equals(type.degradation));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }

  /** Builds a {@link ComponentType}. Give its wear as rules, or as a whole table. */
  public static final class Builder {
    private static final String ANY = "*";

    private final String name;
    private final List<String> states;
    private final OptionSet options;
    private final double[] finalCosts;
    private int radius;
    private double @Nullable [][] rows;
    private final List<CountRules.Rule> countRules = new ArrayList<>();
    private @Nullable Degradation table;
    private Optional<Visibility> visibility = Optional.empty();

    private Builder(String name, List<String> states) {
      this.name = name;
      this.states = Checks.states(states);
      this.options = new OptionSet(this.states);
      this.finalCosts = new double[states.size()];
    }

    /** Adds an option that leaves the state as it is, such as the cost of standing failed. */
    public Builder option(String state, String action, double cost) {
      return option(state, action, cost, Map.of(state, 1.0));
    }

    /** Adds an option; {@code to} gives the probability of each state after it. */
    public Builder option(String state, String action, double cost, Map<String, Double> to) {
      return options(
          List.of(
              Option.of(
                  Checks.stateIndex(states, state),
                  action,
                  cost,
                  Checks.distribution(states, to))));
    }

    /** Adds options. A state that gets no {@code none} has a free one that stays put. */
    public Builder options(List<Option> more) {
      more.forEach(options::add);
      return this;
    }

    /** Sets the cost of ending in a state at the horizon; the default is 0. */
    public Builder finalCost(String state, double cost) {
      // Adding 0 turns -0.0 into 0.0, so that a saved type equals its source.
      finalCosts[Checks.stateIndex(states, state)] = Checks.cost("a final cost", cost) + 0.0;
      return this;
    }

    /** Hides the state, but for what inspections and evident states show. */
    public Builder hidden(Visibility visibility) {
      this.visibility = Optional.of(visibility);
      return this;
    }

    /** Sets the radius of the rules that follow; the default is 0. */
    public Builder radius(int radius) {
      if (rows != null) {
        throw new InvalidInputException("set the radius before the first rule");
      }
      Degradation.windowCount(states.size(), radius);
      this.radius = radius;
      return this;
    }

    /**
     * Adds a rule for the windows that match {@code when} and no earlier rule; "*" matches any
     * state.
     */
    public Builder rule(List<String> when, Map<String, Double> to) {
      if (when.size() != 2 * radius + 1) {
        throw new InvalidInputException(
            "at radius "
                + radius
                + ", 'when' needs "
                + (2 * radius + 1)
                + " states, not "
                + when.size());
      }
      int[] pattern =
          when.stream()
              .mapToInt(state -> state.equals(ANY) ? -1 : Checks.stateIndex(states, state))
              .toArray();
      if (rows == null) {
        rows = new double[Degradation.windowCount(states.size(), radius)][];
      }
      fill(rows, pattern, 0, 0, Checks.distribution(states, to));
      return this;
    }

    /**
     * Adds a rule for a component of a network that is in {@code state}, whose neighbours meet
     * every condition, and that no earlier rule matches.
     */
    public Builder rule(String state, List<NeighbourCount> neighbours, Map<String, Double> to) {
      if (neighbours.stream().map(count -> Set.copyOf(count.states())).distinct().count()
          < neighbours.size()) {
        throw new InvalidInputException("a rule counts the same states twice; give one range");
      }
      neighbours.forEach(count -> count.states().forEach(each -> Checks.stateIndex(states, each)));
      countRules.add(
          new CountRules.Rule(
              Checks.stateIndex(states, state),
              List.copyOf(neighbours),
              Checks.distribution(states, to)));
      return this;
    }

    private void fill(double[][] target, int[] pattern, int place, int prefix, double[] row) {
      if (place == pattern.length) {
        if (target[prefix] == null) {
          target[prefix] = row;
        }
        return;
      }
      for (int state = 0; state < states.size(); state++) {
        if (pattern[place] < 0 || pattern[place] == state) {
          fill(target, pattern, place + 1, prefix * states.size() + state, row);
        }
      }
    }

    /** Gives the wear as a whole table, in place of a radius and rules. */
    public Builder degradation(Degradation degradation) {
      if (degradation.stateCount() != states.size()) {
        throw new InvalidInputException(
            "the table has " + degradation.stateCount() + " states, not " + states.size());
      }
      table = degradation;
      return this;
    }

    /** Returns the type. */
    public ComponentType build() {
      double[][] ruled = rows;
      if (!countRules.isEmpty()) {
        if (table != null || ruled != null || radius > 0) {
          throw new InvalidInputException(
              "the type "
                  + Names.quote(name)
                  + " counts neighbours, so it cannot also have a radius, windows or a table");
        }
        return new ComponentType(
            this, Degradation.counting(states.size(), new CountRules(states, countRules)));
      }
      if (table != null && ruled == null) {
        return new ComponentType(this, table);
      }
      if (table == null && ruled != null) {
        return new ComponentType(
            this, Degradation.partial(states.size(), radius, window -> ruled[window]));
      }
      throw new InvalidInputException(
          "the type "
              + Names.quote(name)
              + (table == null ? " has no degradation rule" : " has both rules and a table"));
    }
  }
}
