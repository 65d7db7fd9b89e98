package dev.fmdp.solvers.exact.internal.space;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The states of one component type that an exact method must tell apart.
 *
 * <p>At inspection, states whose options have the same outcomes and differ in cost by a constant,
 * that spend the same of any budget, and that count alike towards a system failure, form one
 * <em>group</em>: they take the same action, and their values differ by that constant, the
 * <em>surcharge</em> on the group's cheapest state. After acting, only the states that some option
 * leads to remain. A state that wear never leads to can be skipped, and is then in no group.
 */
public final class TypeStates {
  private final int[] groupOf;
  private final double[] surcharge;
  private final int[] cheapest;
  private final int[] afterAction;
  private final List<List<Outcome>> outcomes;

  TypeStates(Model model, ComponentType type, boolean merge, boolean skip) {
    int stateCount = model.stateCount();
    boolean mayAct = model.capacity() > 0;
    IntPredicate failed =
        state -> model.terms().systemFailure().filter(each -> each.isFailed(state)).isPresent();
    List<List<Option>> usable = new ArrayList<>();
    for (int state = 0; state < stateCount; state++) {
      usable.add(mayAct ? type.options(state) : type.options(state).subList(0, 1));
    }
    groupOf = new int[stateCount];
    Arrays.fill(groupOf, -1);
    surcharge = new double[stateCount];
    List<Integer> leaders = new ArrayList<>();
    List<Integer> byCost =
        IntStream.range(0, stateCount)
            .filter(state -> !skip || ModelCosts.wearLeadsTo(type, state))
            .boxed()
            .sorted(
                Comparator.comparingDouble(state -> merge ? usable.get(state).get(0).cost() : 0))
            .toList();
    for (int state : byCost) {
      int group = 0;
      while (group < leaders.size()
          && !(merge
              && failed.test(leaders.get(group)) == failed.test(state)
              && differByConstant(usable.get(leaders.get(group)), usable.get(state))
              && (!model.budget().isLimited()
                  || spends(usable.get(leaders.get(group))).equals(spends(usable.get(state)))))) {
        group++;
      }
      if (group == leaders.size()) {
        leaders.add(state);
      }
      groupOf[state] = group;
      surcharge[state] =
          usable.get(state).get(0).cost() - usable.get(leaders.get(group)).get(0).cost();
    }
    cheapest = leaders.stream().mapToInt(Integer::intValue).toArray();
    List<Option> all = usable.stream().flatMap(List::stream).toList();
    afterAction =
        IntStream.range(0, stateCount)
            .filter(to -> all.stream().anyMatch(option -> option.probability(to) > 0))
            .toArray();
    outcomes =
        leaders.stream()
            .map(state -> usable.get(state).stream().map(this::outcome).toList())
            .toList();
  }

  private static List<Double> spends(List<Option> options) {
    return options.stream().map(Option::spend).toList();
  }

  private static boolean differByConstant(List<Option> cheap, List<Option> dear) {
    if (cheap.size() != dear.size()) {
      return false;
    }
    double difference = dear.get(0).cost() - cheap.get(0).cost();
    for (int i = 0; i < cheap.size(); i++) {
      double cost = dear.get(i).cost();
      if (!Arrays.equals(cheap.get(i).outcome(), dear.get(i).outcome())
          || Math.abs(cheap.get(i).cost() + difference - cost) > 2 * Math.ulp(cost)) {
        return false;
      }
    }
    return true;
  }

  private Outcome outcome(Option option) {
    return Outcome.of(Arrays.stream(afterAction).mapToDouble(option::probability).toArray());
  }

  /** Returns the number of groups. */
  public int groupCount() {
    return cheapest.length;
  }

  /** Returns the group of a state, or -1 if it is skipped. */
  public int groupOf(int state) {
    return groupOf[state];
  }

  /** Returns the state that stands for a group, which has no surcharge. */
  public int cheapest(int group) {
    return cheapest[group];
  }

  /** Returns where each of a group's usable options leads, as indices of states after acting. */
  public List<Outcome> outcomes(int group) {
    return outcomes.get(group);
  }

  /** Returns the bits that the index of any usable option needs. */
  public int optionBits() {
    int most = outcomes.stream().mapToInt(List::size).max().orElseThrow();
    return Integer.SIZE - Integer.numberOfLeadingZeros(most - 1);
  }

  /** Returns the number of states that can hold after acting. */
  public int afterActionCount() {
    return afterAction.length;
  }

  /** Returns the model's index of the state after acting that has this index here. */
  public int afterAction(int index) {
    return afterAction[index];
  }

  double surcharge(int state) {
    return surcharge[state];
  }
}
