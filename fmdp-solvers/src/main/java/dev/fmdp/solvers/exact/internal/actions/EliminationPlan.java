package dev.fmdp.solvers.exact.internal.actions;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.exact.internal.space.Outcome;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.TypeStates;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The steps of an {@link Elimination}, and the time and memory that they take. */
public final class EliminationPlan {
  /** The tables may take this for each state, about what the rest of a solve does. */
  private static final double BYTES_PER_STATE = 128;

  /** Tables this small are allowed however few the states. */
  private static final double SMALL_BYTES = 1 << 27;

  /** An entry holds a cost and an action, in one table that is read and one that is written. */
  private static final int BYTES_PER_ENTRY = 2 * (Double.BYTES + Integer.BYTES);

  /** Reading off one state's action takes about as long as this many comparisons. */
  private static final int READ_OFF = 10;

  /** What the components so far pass on to the later ones. */
  private record Carry(int context, int capacityLeft) {}

  /** One option of one group, taken with the carry numbered {@code from}. */
  record Edge(int from, int outcome, int option, double cost) {}

  /**
   * The elimination of one component.
   *
   * @param outcomes the distinct outcomes of its options
   * @param edges by the carry after it and by its group, the ways to get there
   */
  record Step(TypeStates states, List<Outcome> outcomes, List<List<List<Edge>>> edges) {}

  final List<Step> steps = new ArrayList<>();

  /** Whether every option is sure of its outcome, so that there is no expectation to take. */
  final boolean certain;

  private double work;
  private double longestTable;
  private int mostCarries = 1;

  EliminationPlan(StateSpace space) {
    Model model = space.model();
    SetupAutomaton shared = new SetupAutomaton(model);
    List<Carry> carries =
        List.of(new Carry(SetupAutomaton.START, Math.min(model.capacity(), model.size())));
    for (int k = 0; k < model.size(); k++) {
      carries = addStep(space, shared, k, carries);
      mostCarries = Math.max(mostCarries, carries.size());
    }
    certain = steps.stream().flatMap(step -> step.outcomes.stream()).allMatch(Outcome::isCertain);
    measure(space);
  }

  /** Returns the plan, unless its tables would be too large or an action would not fit an int. */
  public static Optional<EliminationPlan> of(StateSpace space) {
    int bits =
        IntStream.range(0, space.model().size()).map(k -> space.component(k).optionBits()).sum();
    if (bits >= Integer.SIZE) {
      return Optional.empty();
    }
    double room = Math.max(SMALL_BYTES, BYTES_PER_STATE * space.inspected().count());
    return Optional.of(new EliminationPlan(space))
        .filter(plan -> plan.bytes() <= room && plan.longestTable <= StateSpace.LONGEST_ARRAY);
  }

  /** Adds a component's step, and returns the carries that it can leave. */
  private List<Carry> addStep(StateSpace space, SetupAutomaton shared, int k, List<Carry> before) {
    TypeStates own = space.component(k);
    List<Outcome> outcomes = distinctOutcomes(own);
    int later = space.model().size() - 1 - k;
    Map<Carry, List<List<Edge>>> edges = new LinkedHashMap<>();
    for (int from = 0; from < before.size(); from++) {
      Carry carry = before.get(from);
      for (int group = 0; group < own.groupCount(); group++) {
        int allowed = carry.capacityLeft > 0 ? own.outcomes(group).size() : 1;
        for (int option = 0; option < allowed; option++) {
          // Capacity beyond the number of later components is of no use, so it is not told apart.
          Carry after =
              new Carry(
                  shared.next(carry.context, k, option > 0),
                  Math.min(later, carry.capacityLeft - Integer.signum(option)));
          double cost =
              space.model().optionCost(k, own.cheapest(group), option)
                  + (option > 0 ? shared.ofActing(carry.context, k) : 0);
          edges
              .computeIfAbsent(after, unseen -> emptyLists(own.groupCount()))
              .get(group)
              .add(new Edge(from, outcomes.indexOf(own.outcomes(group).get(option)), option, cost));
        }
      }
    }
    steps.add(new Step(own, outcomes, List.copyOf(edges.values())));
    return List.copyOf(edges.keySet());
  }

  /** In this order, outcomes that are all certain are numbered as the states after acting are. */
  private static List<Outcome> distinctOutcomes(TypeStates own) {
    return IntStream.range(0, own.groupCount())
        .boxed()
        .flatMap(group -> own.outcomes(group).stream())
        .distinct()
        .sorted(Comparator.comparingInt(outcome -> outcome.index(0)))
        .toList();
  }

  private static List<List<Edge>> emptyLists(int count) {
    return IntStream.range(0, count).<List<Edge>>mapToObj(i -> new ArrayList<>()).toList();
  }

  private void measure(StateSpace space) {
    double length = space.afterAction().count();
    longestTable = length;
    for (Step step : certain ? List.<Step>of() : steps) {
      double rest = length / step.states.afterActionCount();
      work += rest * step.outcomes.stream().mapToInt(Outcome::size).sum();
      length = rest * step.outcomes.size();
      longestTable = Math.max(longestTable, length);
    }
    for (Step step : steps) {
      double rest = length / step.outcomes.size();
      work += rest * step.edges.stream().flatMap(List::stream).mapToInt(List::size).sum();
      length = rest * step.states.groupCount();
      longestTable = Math.max(longestTable, length);
    }
    work += READ_OFF * length;
  }

  /** Returns the additions and comparisons of finding the best action in every state. */
  public double work() {
    return work;
  }

  public double bytes() {
    return BYTES_PER_ENTRY * longestTable * mostCarries;
  }

  int longestTable() {
    return (int) longestTable;
  }

  int mostCarries() {
    return mostCarries;
  }
}
