package dev.fmdp.model;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One thing a component in a given state may do: its name, its cost and where it leads at once. */
public final class Option {
  /** The name of the option that every state has, and that uses no capacity and no set-up. */
  public static final String NONE = "none";

  private final int state;
  private final String action;
  private final double cost;
  private final double[] outcome;

  private Option(int state, String action, double cost, double[] outcome) {
    this.state = state;
    this.action = action;
    this.cost = cost;
    this.outcome = outcome;
  }

  /** Returns an option; {@code outcome} has the probability of each state after it, worst first. */
  public static Option of(int state, String action, double cost, double... outcome) {
    if (action.isBlank()) {
      throw new InvalidInputException("an action needs a name");
    }
    if (state < 0 || state >= outcome.length) {
      throw new InvalidInputException(
          "state index " + state + " is not among the " + outcome.length + " states");
    }
    return new Option(
        state,
        action.equalsIgnoreCase(NONE) ? NONE : action,
        Checks.cost("a cost", cost),
        Checks.distribution(outcome));
  }

  static Option staying(int stateCount, int state, String action, double cost) {
    double[] outcome = new double[stateCount];
    outcome[state] = 1;
    return of(state, action, cost, outcome);
  }

  /** Returns the state in which this option is allowed. */
  public int state() {
    return state;
  }

  /** Returns the action's name. */
  public String action() {
    return action;
  }

  /** Returns whether this is an action other than {@code none}. */
  public boolean acts() {
    return !action.equals(NONE);
  }

  /** Returns the cost before a component's {@link Component#costScale()}. */
  public double cost() {
    return cost;
  }

  /** Returns the probability of being in state {@code to} straight after this option. */
  public double probability(int to) {
    return outcome[to];
  }

  /** Returns the probability of each state straight after this option, worst first. */
  public double[] outcome() {
    return outcome.clone();
  }

  int draw(double uniform) {
    return Simulator.draw(outcome, 0, outcome.length, uniform);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Option option
        && state == option.state
        && action.equals(option.action)
        && Double.compare(cost, option.cost) == 0
        && Arrays.equals(outcome, option.outcome);
  }

  @Override
  public int hashCode() {
    return Objects.hash(state, action, cost, Arrays.hashCode(outcome));
  }

  @Override
  public String toString() {
    return action + " in state " + (state + 1) + " at cost " + cost;
  }
}
