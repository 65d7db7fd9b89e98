package dev.fmdp.solvers.internal.policy;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.Pricing;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Solution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A policy at work in another model than its own, with its options matched by name. */
public final class TransferredPolicy implements Policy {
  private final Policy policy;

  /** By component, state and the policy's own option: that option's index in the other model. */
  private final int[][][] renumbered;

  private TransferredPolicy(Policy policy, int[][][] renumbered) {
    this.policy = policy;
    this.renumbered = renumbered;
  }

  /** Returns a solution's policy for another model, or refuses one that it does not fit. */
  public static Policy of(Solution solution, Model other) {
    Model own = solution.model();
    if (own.equals(other)) {
      return solution.policy();
    }
    if (own.size() != other.size()) {
      throw misfit("it has " + own.size() + " components, and the model " + other.size());
    }
    if (!own.states().equals(other.states())) {
      throw misfit("it has the states " + own.states() + ", and the model " + other.states());
    }
    if (Math.min(own.capacity(), own.size()) > other.capacity()) {
      throw misfit(
          "it uses a capacity of " + own.capacity() + ", and the model allows " + other.capacity());
    }
    requireEpochs(solution, other);
    Map<List<ComponentType>, int[][]> byTypes = new HashMap<>();
    int[][][] renumbered = new int[own.size()][][];
    for (int k = 0; k < own.size(); k++) {
      int component = k;
      renumbered[k] =
          byTypes.computeIfAbsent(
              List.of(own.type(k), other.type(k)), types -> renumber(own, other, component));
    }
    requireMoney(own, other, renumbered);
    return new TransferredPolicy(solution.policy(), renumbered);
  }

  /** Whatever fits the policy's own budget must fit the other model's, in every epoch. */
  private static void requireMoney(Model own, Model other, int[][][] renumbered) {

    double enough = other.pricing().largestSpend();
    int last = Math.max(own.budget().constantFrom(), other.budget().constantFrom());
    int[] tight =
        IntStream.rangeClosed(0, last)
            .filter(epoch -> other.objective().plays(epoch) && other.budget().at(epoch) < enough)
            .toArray();
    for (int epoch : tight) {
      if (own.budget().at(epoch) > other.budget().at(epoch)) {
        throw misfit(
            (Double.isFinite(own.budget().at(epoch))
                    ? "it may spend " + Words.amount(own.budget().at(epoch))
                    : "it keeps to no budget")
                + (last > 0 ? " in epoch " + epoch : "")
                + ", and the model allows "
                + Words.amount(other.budget().at(epoch)));
      }
    }
    for (int k = 0; k < own.size() && tight.length > 0; k++) {
      requireSpends(own, other, k, renumbered[k]);
    }
  }

  private static void requireSpends(Model own, Model other, int component, int[][] renumbered) {
    Pricing ours = own.pricing();
    Pricing theirs = other.pricing();
    if (theirs.visitCost() > ours.visitCost()
        || theirs.setup(component, false) > ours.setup(component, false)
        || (theirs.setup(component, false) > 0 && !keepsLinks(own, other, component))) {
      throw misfit("the model spends more of its budget on set-ups or the visit");
    }
    for (int state = 0; state < renumbered.length; state++) {
      for (int option = 1; option < renumbered[state].length; option++) {
        double spend = theirs.optionSpend(component, state, renumbered[state][option]);
        if (spend > ours.optionSpend(component, state, option)) {
          throw misfit(
              "the model spends more of its budget on "
                  + Names.quote(own.options(component, state).get(option).action())
                  + " for component "
                  + Names.quote(other.components().get(component).id())
                  + " in state "
                  + Names.quote(own.states().get(state)));
        }
      }
    }
  }

  /** Without one of the policy's links, one of its groups may need two set-ups. */
  private static boolean keepsLinks(Model own, Model other, int component) {
    int[] kept = other.neighbourhood().linked(component);
    return Arrays.stream(own.neighbourhood().linked(component))
        .allMatch(link -> Arrays.stream(kept).anyMatch(each -> each == link));
  }

  /** A policy that winds down towards its horizon says nothing of the epochs after it. */
  private static void requireEpochs(Solution solution, Model other) {
    OptionalInt horizon = solution.model().objective().horizon();
    if (solution.policy().stationaryFrom() > 0
        && horizon.isPresent()
        && other.objective().plays(horizon.getAsInt())) {
      OptionalInt longer = other.objective().horizon();
      throw misfit(
          "its actions depend on the epoch and end at a horizon of "
              + horizon.getAsInt()
              + ", and the model has "
              + (longer.isPresent() ? "a horizon of " + longer.getAsInt() : "none"));
    }
  }

  /** Matches a component's options by name, as the other model may list them in another order. */
  private static int[][] renumber(Model own, Model other, int component) {
    int[][] result = new int[own.stateCount()][];
    for (int state = 0; state < result.length; state++) {
      List<String> offered = other.options(component, state).stream().map(Option::action).toList();
      for (Option option : own.options(component, state)) {
        if (!offered.contains(option.action())) {
          throw misfit(
              "the model has no action "
                  + Names.quote(option.action())
                  + " for component "
                  + Names.quote(other.components().get(component).id())
                  + " in state "
                  + Names.quote(own.states().get(state)));
        }
      }
      result[state] =
          own.options(component, state).stream()
              .map(Option::action)
              .mapToInt(offered::indexOf)
              .toArray();
    }
    return result;
  }

  private static InvalidInputException misfit(String cause) {
    return new InvalidInputException("the policy does not fit the model: " + cause);
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    int[] options = policy.recommend(state, epoch).toArray();
    Arrays.setAll(options, k -> renumbered[k][state.get(k)][options[k]]);
    return Action.of(options);
  }

  @Override
  public int stationaryFrom() {
    return policy.stationaryFrom();
  }
}
