package dev.fmdp.model;

import dev.fmdp.internal.text.Words;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thing a component in a given state may do: its name, its cost, what it takes from the budget
 * and where it leads at once.
 */
public final class Option {
  /** The name of the option that every state has, and that uses no capacity and no set-up. */
  public static final String NONE = "none";

  private final int state;
  private final String action;
  private final double cost;
  private final double spend;
  private final double[] outcome;
  private final int best;

  private Option(int state, String action, double cost, double spend, double[] outcome) {
    this.state = state;
    this.action = action;
    this.cost = cost;
    // Adding 0 turns -0.0 into 0.0, so that a saved option equals its source.
    this.spend = spend + 0.0;
    this.outcome = outcome;
    best = Simulator.best(outcome, 0, outcome.length);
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
    boolean acts = !action.equalsIgnoreCase(NONE);
    return new Option(
        state,
        acts ? action : NONE,
        Checks.cost("a cost", cost),
        acts ? cost : 0,
        Checks.distribution(outcome));
  }

  /** Returns this option with another spend. Only 0 is allowed for {@code none}. */
  public Option withSpend(double spend) {
    if (Checks.cost("a spend", spend) > 0 && !acts()) {
      throw new InvalidInputException(
          "doing nothing spends nothing; name an action, or remove the spend");
    }
    return new Option(state, action, cost, spend, outcome);
  }

  /** Returns this option with another cost. Its spend stays as it is. */
  public Option withCost(double cost) {
    return of(state, action, cost, outcome).withSpend(spend);
  }

  /** Returns this option with other probabilities of the states after it. */
  public Option withOutcome(double... outcome) {
    return of(state, action, cost, outcome).withSpend(spend);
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

  /**
   * Returns what it takes from the budget, before a component's {@link Component#costScale()}: by
   * default its cost, and nothing for {@code none}. It limits what may be done, and is not a cost.
   */
  public double spend() {
    return spend;
  }

  /** Returns whether its spend is not the default. */
  boolean hasOwnSpend() {
    return acts() && spend != cost;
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
    return Simulator.draw(outcome, 0, best, uniform);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Option option
        && state == option.state
        && action.equals(option.action)
        && Double.compare(cost, option.cost) == 0
        && Double.compare(spend, option.spend) == 0
        && Arrays.equals(outcome, option.outcome);
  }

  @Override
  public int hashCode() {
    return Objects.hash(state, action, cost, spend, Arrays.hashCode(outcome));
  }

  @Override
  public String toString() {
    return action + " in state " + (state + 1) + " at cost " + Words.amount(cost);
  }
}
