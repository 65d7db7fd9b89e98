package dev.fmdp.oracle;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.oracle.MarkovChain.GainAndBias;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Exact answers for a model of a few hundred states, by listing every state and action; or for a
 * few dozen like components, by {@linkplain #counting counting} them.
 *
 * <p>It works from the model's tables alone, with its own reading of windows, runs and prices, so
 * that it can catch faults in everything else. Costs are under the model's objective. An average
 * cost is that from the given state, and the model may be multichain or periodic.
 */
public final class BruteForce {
  /** An action replaces another only if it is better by this share, so rounding cannot cycle. */
  private static final double DISCOUNTED_MARGIN = 1e-12;

  /** The same for gains and biases, which pass through several solves and a subtraction. */
  private static final double AVERAGE_MARGIN = 1e-10;

  private final Model model;
  private final ListedModel listed;

  /** The least cost from each state at epoch 1, and at epoch 0. */
  private double @Nullable [] nextOptimum;

  private double @Nullable [] optimum;

  private BruteForce(Model model, StateList states) {
    this.model = model;
    this.listed = new ListedModel(model, states);
  }

  /** Lists the model's states and their transitions. */
  public static BruteForce of(Model model) {
    return new BruteForce(model, new JointStates(model));
  }

  /**
   * Lists only how many components are in each state: 496 states for 30 components of 3 states, or
   * 715 for 9 of 5. Any state may be asked about, but {@link #states} and {@link #actions} give one
   * of each count. Policies and values are read in those states alone, so they must be symmetric:
   * which of two components in one state gets an option may vary, but how many do may not.
   *
   * @throws IllegalArgumentException unless the layout is independent, with one type and cost scale
   */
  public static BruteForce counting(Model model) {
    return new BruteForce(model, new CountedStates(model));
  }

  /** Returns every state. */
  public List<State> states() {
    return listed.states;
  }

  /** Returns every legal action in a state at epoch 0. */
  public List<Action> actions(State state) {
    return actions(state, 0);
  }

  /** Returns every action in a state that fits the capacity and an epoch's budget. */
  public List<Action> actions(State state, int epoch) {
    return listed.actions(state, epoch);
  }

  /** Returns what an action takes from the budget. */
  public double spend(State state, Action action) {
    return listed.spend(state, action);
  }

  /** Returns the least cost from a state at epoch 0. */
  public double optimalCost(State state) {
    if (optimum == null) {
      optimum = least(nextOptimum(), 0);
    }
    return optimum[listed.index(state)];
  }

  /**
   * Returns Q*: the least cost from a state at epoch 0, given the action there. Under average cost
   * that action counts only through the recurrent class that it leads to.
   */
  public ToDoubleBiFunction<State, Action> optimalActionCosts() {
    return step(nextOptimum());
  }

  private double[] nextOptimum() {
    if (nextOptimum == null) {
      double[] values;
      if (model.objective().isFinite()) {
        values = table(listed::finalCost);
      } else {
        values = model.objective().isAverage() ? multichainPolicyIteration() : policyIteration();
      }
      int epochs = model.objective().horizon().orElse(listed.lastBudget());
      for (int epoch = epochs - 1; epoch >= 1; epoch--) {
        values = least(values, epoch);
      }
      nextOptimum = values;
    }
    return nextOptimum;
  }

  /** Returns the cost, from each state, of a policy that is the same in every epoch. */
  public ToDoubleFunction<State> costOf(Function<State, Action> policy) {
    return costOf((state, epoch) -> policy.apply(state), 0);
  }

  /**
   * Returns the cost, from each state at epoch 0, of a policy that maps a state and an epoch to an
   * action, and no longer depends on the epoch from {@code stationaryFrom} on.
   */
  public ToDoubleFunction<State> costOf(
      BiFunction<State, Integer, Action> policy, int stationaryFrom) {
    var q = actionCostsOf(policy, stationaryFrom);
    double[] costs = table(state -> q.applyAsDouble(state, policy.apply(state, 0)));
    return state -> costs[listed.index(state)];
  }

  /**
   * Returns such a policy's Q: the cost of any action at epoch 0, if the policy is followed from
   * epoch 1. Under average cost that action counts only through the class that it leads to.
   */
  public ToDoubleBiFunction<State, Action> actionCostsOf(
      BiFunction<State, Integer, Action> policy, int stationaryFrom) {
    boolean average = model.objective().isAverage();
    int epochs = model.objective().horizon().orElse(stationaryFrom);
    double[] values;
    if (model.objective().isFinite()) {
      values = table(listed::finalCost);
    } else {
      MarkovChain tail = listed.chain(states().stream().map(x -> policy.apply(x, epochs)).toList());
      values = average ? tail.averageCost().gain : tail.discountedCost(model.discount());
    }
    for (int epoch = epochs - 1; epoch >= 1; epoch--) {
      int now = epoch;
      var q = step(values);
      values = table(state -> q.applyAsDouble(state, policy.apply(state, now)));
    }
    return step(values);
  }

  /** Returns an epoch's cost plus the discounted expectation of {@code value} after it. */
  public ToDoubleBiFunction<State, Action> lookahead(ToDoubleFunction<State> value) {
    return lookahead(table(value));
  }

  private ToDoubleBiFunction<State, Action> lookahead(double[] values) {
    var next = expectation(values);
    return (state, action) ->
        listed.cost(state, action) + model.discount() * next.applyAsDouble(state, action);
  }

  private ToDoubleBiFunction<State, Action> expectation(double[] values) {
    double[] afterAction = listed.afterWear(values);
    return (state, action) -> MarkovChain.dot(listed.outcomes(state, action), afterAction);
  }

  /** The first epochs add nothing to an average, but may decide which class the chain ends in. */
  private ToDoubleBiFunction<State, Action> step(double[] next) {
    return model.objective().isAverage() ? expectation(next) : lookahead(next);
  }

  /** Returns the least cost from each state at an epoch, given that from the next. */
  private double[] least(double[] next, int epoch) {
    var q = step(next);
    return table(
        x ->
            actions(x, epoch).stream().mapToDouble(a -> q.applyAsDouble(x, a)).min().orElseThrow());
  }

  private double[] policyIteration() {
    List<Action> policy = doNothing();
    while (true) {
      double[] values = listed.chain(policy).discountedCost(model.discount());
      if (!improve(
          policy, lookahead(values), x -> DISCOUNTED_MARGIN * Math.abs(values[listed.index(x)]))) {
        return values;
      }
    }
  }

  /**
   * Howard's algorithm for multichain models: first lower the expected gain of the next state, and
   * only when no action does, lower c + P h among the actions that keep that gain.
   */
  private double[] multichainPolicyIteration() {
    List<Action> policy = doNothing();
    while (true) {
      GainAndBias values = listed.chain(policy).averageCost();
      double gainMargin = AVERAGE_MARGIN * largest(values.gain);
      double biasMargin = gainMargin + AVERAGE_MARGIN * largest(values.bias);
      var nextGain = expectation(values.gain);
      var q = lookahead(values.bias);
      ToDoubleBiFunction<State, Action> keepingTheGain =
          (x, action) ->
              nextGain.applyAsDouble(x, action) <= values.gain[listed.index(x)] + gainMargin
                  ? q.applyAsDouble(x, action)
                  : Double.POSITIVE_INFINITY;
      if (!improve(policy, nextGain, x -> gainMargin)
          && !improve(policy, keepingTheGain, x -> biasMargin)) {
        return values.gain;
      }
    }
  }

  /** Moves each state to its best action, if better by the margin, and says if any moved. */
  private boolean improve(
      List<Action> policy, ToDoubleBiFunction<State, Action> q, ToDoubleFunction<State> margin) {
    boolean improved = false;
    for (int x = 0; x < policy.size(); x++) {
      State state = states().get(x);
      double best = q.applyAsDouble(state, policy.get(x));
      for (Action action : actions(state, listed.lastBudget())) {
        double candidate = q.applyAsDouble(state, action);
        if (candidate < best - margin.applyAsDouble(state)) {
          best = candidate;
          policy.set(x, action);
          improved = true;
        }
      }
    }
    return improved;
  }

  private List<Action> doNothing() {
    return new ArrayList<>(Collections.nCopies(states().size(), Action.none(model.size())));
  }

  private double[] table(ToDoubleFunction<State> value) {
    return states().stream().mapToDouble(value).toArray();
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }
}
