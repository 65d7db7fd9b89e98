package dev.fmdp.solvers.evaluation.internal.variates;

import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.evaluation.internal.runs.EpochWeights;
import dev.fmdp.solvers.evaluation.internal.runs.Pilot;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The states that components enter too seldom for the runs to show what that costs. A cell is a
 * state of a group of types; a type is a group of its own unless there are many.
 */
public final class RareStates {
  /** After this many entries, a cell's share of the noise shows in the runs themselves. */
  static final int WELL_SEEN = 30;

  private static final int MOST_GROUPS = 16;

  private final NextStates next;
  private final int n;
  private final int[] groupOfType;

  /** By cell, the expected weighted number of entries in a run. */
  private final double[] entries;

  private final int[] rare;
  private final double epochsPerWeight;

  RareStates(Pilot pilot, ComponentChains chains, EpochWeights weights, int runs) {
    next = chains.next;
    n = pilot.model().stateCount();
    groupOfType = groups(pilot.model());
    entries = new double[Math.min(MOST_GROUPS, groupOfType.length) * n];
    double[][] byType = chains.entries(pilot, weights);
    for (int type = 0; type < byType.length; type++) {
      for (int state = 0; state < n; state++) {
        entries[cell(type, state)] += byType[type][state];
      }
    }
    epochsPerWeight = weights.meanLength() / weights.from(0);
    long[] expected = expectedTally(runs);
    // Twice the mark, since chance may leave a cell short of what is expected.
    rare =
        IntStream.range(0, entries.length)
            .filter(cell -> entries[cell] > 0 && expected[cell] < 2 * WELL_SEEN)
            .toArray();
  }

  /** Groups types by their dearest option, so that a cheap, common event hides no dear one. */
  private static int[] groups(Model model) {
    double[] dearest =
        model.types().stream()
            .mapToDouble(type -> type.options().stream().mapToDouble(Option::cost).max().orElse(0))
            .toArray();
    List<Integer> ranked =
        IntStream.range(0, dearest.length)
            .boxed()
            .sorted(Comparator.comparingDouble(type -> dearest[type]))
            .toList();
    int[] groups = new int[dearest.length];
    for (int rank = 0; rank < groups.length; rank++) {
      groups[ranked.get(rank)] = rank * Math.min(MOST_GROUPS, groups.length) / groups.length;
    }
    return groups;
  }

  private int cell(int type, int state) {
    return groupOfType[type] * n + state;
  }

  /** Returns the rare cells. */
  int[] cells() {
    return rare.clone();
  }

  double entries(int cell) {
    return entries[cell];
  }

  /** Spreads numbers by cell over a table by type and state. */
  double[][] byType(double[] byCell) {
    return Arrays.stream(groupOfType)
        .mapToObj(group -> Arrays.copyOfRange(byCell, group * n, (group + 1) * n))
        .toArray(double[][]::new);
  }

  /**
   * Draws a step of the pilot and a component, each by its weighted chance of entering the cell
   * there.
   */
  Function<SplittableRandom, ForcedEvents.Fork> forks(Pilot pilot, EpochWeights weights, int cell) {
    int[] epochs =
        pilot.runs().stream().flatMapToInt(run -> IntStream.rangeClosed(1, run.size())).toArray();
    List<Step> steps = pilot.runs().stream().flatMap(List::stream).toList();
    int[] members =
        IntStream.range(0, next.type.length)
            .filter(k -> cell(next.type[k], 0) == cell - cell % n)
            .toArray();
    double[] byStep = new double[epochs.length];
    Arrays.setAll(
        byStep,
        i ->
            weights.share(epochs[i] - 1)
                * Arrays.stream(chances(steps.get(i), members, cell % n)).sum());
    return random -> {
      int drawn = draw(byStep, random);
      Step step = steps.get(drawn);
      int[] levels = step.next().toArray();
      int component = members[draw(chances(step, members, cell % n), random)];
      if (levels[component] == cell % n) {
        // The event happened in the pilot, so the usual course is to have stayed.
        levels[component] = step.state().get(component);
      }
      State usual = State.of(levels);
      levels[component] = cell % n;
      return new ForcedEvents.Fork(usual, State.of(levels), epochs[drawn]);
    };
  }

  private double[] chances(Step step, int[] members, int state) {
    double[] row = new double[n];
    IntToDoubleFunction entering =
        k -> {
          next.expect(step, k, row);
          return step.state().get(k) == state ? 0 : row[state];
        };
    return Arrays.stream(members).mapToDouble(entering).toArray();
  }

  /** Draws an index in proportion to its weight, or uniformly if all are 0. */
  private static int draw(double[] weights, SplittableRandom random) {
    double left = random.nextDouble() * Arrays.stream(weights).sum();
    for (int index = 0; index < weights.length; index++) {
      left -= weights[index];
      if (left < 0) {
        return index;
      }
    }
    return random.nextInt(weights.length);
  }

  /** Returns an empty tally of entries, by cell. */
  public long[] tally() {
    return new long[entries.length];
  }

  /** Returns the tally that so many runs would have on average. */
  public long[] expectedTally(int runs) {
    return Arrays.stream(entries)
        .mapToLong(each -> (long) (each * epochsPerWeight * runs))
        .toArray();
  }

  /** Counts a step's entries. */
  public void count(Step step, long[] tally) {
    for (int k = 0; k < next.type.length && rare.length > 0; k++) {
      if (step.next().get(k) != step.state().get(k)) {
        tally[cell(next.type[k], step.next().get(k))]++;
      }
    }
  }
}
