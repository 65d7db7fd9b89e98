package dev.fmdp.solvers.exact.internal.graph;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.exact.internal.actions.Actions;
import dev.fmdp.solvers.exact.internal.space.MostActing;
import dev.fmdp.solvers.exact.internal.space.Outcome;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import dev.fmdp.solvers.exact.internal.wear.Wear;
import dev.fmdp.solvers.exact.internal.wear.WearTable;
import dev.fmdp.solvers.internal.work.Work;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * How to lay out a {@link GraphWear} and its {@link GraphActions}, and what they will cost. That is
 * in {@link Work}. Sets of components are the bits of a long.
 */
public final class GraphPlan {
  /** A set of components must fit a long. */
  public static final int MOST_COMPONENTS = Long.SIZE - 1;

  final Model model;

  /** By component and state, its group at the next inspection, or -1 if wear never leads to it. */
  final int[][] groupOf;

  final int[] groupCounts;

  /** By component, those whose states after acting its wear reads. */
  final long[] scopes;

  /** The components in the order that they are summed out. */
  final int[] order;

  /** A bound on the outcomes of any one action, in any state of the model. */
  final int mostOutcomes;

  private final Moves[] moves;
  private final int capacity;
  private final double wearWork;

  /** Plans the way from every joint value of the states {@code from} to the next groups. */
  GraphPlan(Model model, int[][] from, int[][] groupOf) {
    this.model = model;
    this.groupOf = groupOf;
    int size = model.size();
    capacity = Math.min(size, MostActing.of(model));
    moves = new Moves[size];
    scopes = new long[size];
    groupCounts = new int[size];
    Arrays.setAll(moves, k -> new Moves(model, k, from[k]));
    Arrays.setAll(scopes, k -> WearTable.scope(model, k).toLongArray()[0]);
    Arrays.setAll(groupCounts, k -> Arrays.stream(groupOf[k]).max().orElseThrow() + 1);
    EliminationOrder best = EliminationOrder.of(size, this::stepWork);
    order = best.components();
    wearWork = best.work();
    mostOutcomes = mostOutcomes();
  }

  /** Plans the sweeps of a space of at most {@link #MOST_COMPONENTS} components. */
  public static GraphPlan of(StateSpace space) {
    int[][] from = new int[space.model().size()][];
    Arrays.setAll(
        from,
        k ->
            IntStream.range(0, space.component(k).groupCount())
                .map(space.component(k)::cheapest)
                .toArray());
    return new GraphPlan(space.model(), from, space.groups());
  }

  /** A step is done for each state of all that was read so far, on what is left to sum. */
  private double stepWork(long summed) {
    long read = 0;
    double left = 1;
    int terms = 0;
    for (int k = 0; k < moves.length; k++) {
      boolean done = (summed >> k & 1) != 0;
      read |= done ? scopes[k] : 0;
      left *= done ? 1 : groupCounts[k];
      terms = Math.max(terms, groupCounts[k]);
    }
    return afterActionCount(read) * 2 * (Work.TABLE_ENTRY + terms * left);
  }

  private double afterActionCount(long components) {
    double[] byActing = noComponents();
    for (long rest = components; rest != 0; rest &= rest - 1) {
      Moves own = moves[Long.numberOfTrailingZeros(rest)];
      extend(byActing, own.idle, own.acted());
    }
    return Arrays.stream(byActing).sum();
  }

  /** Counts the pairs of a state and an action, each by the product of its options' weights. */
  private double countPairs(ToIntFunction<Outcome> weight) {
    double[] byActing = noComponents();
    for (Moves own : moves) {
      extend(byActing, own.weights(false, weight).sum(), own.weights(true, weight).sum());
    }
    return Arrays.stream(byActing).sum();
  }

  private double[] noComponents() {
    double[] byActing = new double[capacity + 1];
    byActing[0] = 1;
    return byActing;
  }

  private static void extend(double[] byActing, int idle, int acting) {
    for (int used = byActing.length - 1; used >= 0; used--) {
      byActing[used] = byActing[used] * idle + (used == 0 ? 0 : byActing[used - 1] * acting);
    }
  }

  private int mostOutcomes() {
    double idle = 1;
    double[] growth = new double[moves.length];
    int[] states = IntStream.range(0, model.stateCount()).toArray();
    for (int k = 0; k < moves.length; k++) {
      Moves own = new Moves(model, k, states);
      double alone = own.weights(false, Outcome::size).max().orElseThrow();
      idle *= alone;
      growth[k] = Math.max(1, own.weights(true, Outcome::size).max().orElse(1) / alone);
    }
    Arrays.sort(growth);
    double most =
        Arrays.stream(growth, growth.length - capacity, growth.length)
            .reduce(idle, (product, factor) -> product * factor);
    return (int) Math.min(StateSpace.LONGEST_ARRAY, Math.ceil(most));
  }

  /** Returns the number of joint states after acting that can occur. */
  public double afterActionCount() {
    return afterActionCount((1L << moves.length) - 1);
  }

  /** Returns whether the states after acting fit an array, and an action fits a long. */
  public boolean fits() {
    return afterActionCount() <= StateSpace.LONGEST_ARRAY
        && Arrays.stream(moves).mapToInt(Moves::optionBits).sum() < Long.SIZE;
  }

  /** Returns the work of the expectation over wear. */
  public double wearWork() {
    return wearWork;
  }

  /** Returns the work of the expectation of one typical action in every state. */
  public double workOfOneAction() {
    double outcomes = countPairs(Outcome::size) / countPairs(outcome -> 1);
    return stateCount() * (Work.TABLE_ENTRY * moves.length + Work.SCALAR * outcomes);
  }

  /** Returns the work of finding the best action in every state. */
  public double workOfAllActions() {
    return 2 * Work.TABLE_ENTRY * countPairs(outcome -> 1)
        + Work.SCALAR * countPairs(Outcome::size);
  }

  private double stateCount() {
    return Arrays.stream(moves).mapToDouble(own -> own.outcomes.length).reduce(1, (a, b) -> a * b);
  }

  /** Puts the components in the order in which the sweep first reads them. */
  AfterStates afterStates() {
    Moves[] byPosition =
        Arrays.stream(order)
            .flatMap(k -> IntStream.range(0, moves.length).filter(i -> (scopes[k] >> i & 1) != 0))
            .distinct()
            .mapToObj(k -> moves[k])
            .toArray(Moves[]::new);
    return new AfterStates(byPosition, capacity);
  }

  /** Allocates the expectation over wear. */
  public Wear wear(SweepThreads threads) {
    return new GraphWear(this, threads);
  }

  /** Allocates the same as a dense matrix, for a space that merges no states. */
  public Wear denseWear(StateSpace space, SweepThreads threads) {
    return new DenseWear(space, afterStates(), threads);
  }

  /** Allocates the table of actions. */
  public Actions actions(SweepThreads threads) {
    return new GraphActions(this, threads);
  }
}
