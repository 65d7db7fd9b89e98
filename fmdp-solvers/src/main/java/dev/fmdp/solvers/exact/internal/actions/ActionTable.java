package dev.fmdp.solvers.exact.internal.actions;

import dev.fmdp.model.Action;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An action for every state at inspection, held as a move of each {@link Block}. The best ones come
 * from an {@link Elimination} if one is given, and otherwise from an {@link ActionWalk}.
 */
public final class ActionTable implements Actions {
  private final StateSpace space;
  private final SweepThreads threads;
  private final Block[] blocks;
  private final Block last;
  private final double workOfAllActions;
  private final int termsPerExpectation;
  private final @Nullable Elimination elimination;

  /** By block and state. */
  private final int[][] moves;

  /** By state, the cost of its action. */
  private final double[] costs;

  /** Whether listing each action's outcomes is quicker than a walk through all actions. */
  private boolean fewOutcomes;

  private @Nullable View snapshot;

  /** The most that a chosen action may spend. */
  private double spendLimit = Double.POSITIVE_INFINITY;

  /** Actions by state, which keep nothing else alive. */
  private static final class View implements IntFunction<Action> {
    final int size;
    final Block[] blocks;
    final int[][] moves;

    View(int size, Block[] blocks, int[][] moves) {
      this.size = size;
      this.blocks = blocks;
      this.moves = moves;
    }

    @Override
    public Action apply(int state) {
      int[] options = new int[size];
      for (int b = 0; b < blocks.length; b++) {
        blocks[b].copyOptions(moves[b][state], options);
      }
      return Action.of(options);
    }
  }

  /** Creates an empty table. */
  public ActionTable(
      StateSpace space,
      BlockPlan plan,
      @Nullable EliminationPlan elimination,
      SweepThreads threads) {
    this.space = space;
    this.threads = threads;
    blocks = plan.blocks();
    last = blocks[blocks.length - 1];
    workOfAllActions = plan.workOfAllActions();
    termsPerExpectation = Arrays.stream(blocks).mapToInt(Block::widestOutcome).sum();
    this.elimination = elimination == null ? null : new Elimination(elimination, threads);
    costs = new double[space.inspected().size()];
    moves = new int[blocks.length][];
    threads.forEach(moves.length, b -> moves[b] = new int[space.inspected().size()]);
  }

  @Override
  public IntFunction<Action> actions() {
    return new View(space.model().size(), blocks, moves);
  }

  @Override
  public IntFunction<Action> snapshot() {
    if (snapshot == null || !Arrays.deepEquals(snapshot.moves, moves)) {
      int[][] copy = Arrays.stream(moves).map(int[]::clone).toArray(int[][]::new);
      snapshot = new View(space.model().size(), blocks, copy);
    }
    return snapshot;
  }

  @Override
  public double[] costs() {
    return costs;
  }

  @Override
  public int termsPerExpectation() {
    return termsPerExpectation;
  }

  /** Limits what the minimum ranges over. An elimination is planned only where it cannot bind. */
  @Override
  public void limitSpend(double limit) {
    spendLimit = limit;
  }

  @Override
  public void fill(IntFunction<Action> policy) {
    threads.forEachSlowIndex(costs.length, x -> set(x, policy.apply(x).toArray()));
    countOutcomes();
  }

  private void set(int state, int[] action) {
    for (int b = blocks.length - 1, rest = state; b >= 0; rest /= blocks[b--].stateCount) {
      moves[b][state] = blocks[b].find(rest % blocks[b].stateCount, blocks[b].pack(action));
    }
    price(state);
  }

  private void set(int state, int packedAction) {
    for (int b = blocks.length - 1, rest = state, packed = packedAction; b >= 0; b--) {
      moves[b][state] = blocks[b].find(rest % blocks[b].stateCount, packed);
      rest /= blocks[b].stateCount;
      packed >>>= blocks[b].optionBits;
    }
    price(state);
  }

  private void price(int state) {
    double cost = 0;
    for (int b = 0, context = SetupAutomaton.START; b < blocks.length; b++) {
      cost += blocks[b].costs(context)[moves[b][state]];
      context = blocks[b].nextContext(context, moves[b][state]);
    }
    costs[state] = cost;
  }

  @Override
  public void improve(double[] future, double[] best) {
    if (elimination == null) {
      improveByWalk(future, best);
    } else {
      adopt(elimination.run(future), best);
    }
    countOutcomes();
  }

  private void adopt(Elimination.Best found, double[] best) {
    threads.forRanges(
        best.length,
        (from, to) -> {
          for (int state = from; state < to; state++) {
            if (found.totals[state] < best[state]) {
              best[state] = found.totals[state];
              set(state, found.actions[state]);
            }
          }
        });
  }

  private void improveByWalk(double[] future, double[] best) {
    walk(
        future,
        spendLimit,
        (path, prefix, values, offset) -> {
          int first = prefix.state() * last.stateCount;
          int end = last.movesWithin(prefix.capacity());
          double[] moveCosts = last.costs(prefix.context());
          for (int move = nextBetter(0, end, prefix, values, offset, best);
              move < end;
              move = nextBetter(move + 1, end, prefix, values, offset, best)) {
            int state = first + last.states[move];
            costs[state] = prefix.cost() + moveCosts[move];
            best[state] = costs[state] + last.terms.mean(move, values, offset);
            for (int b = 0; b < path.length; b++) {
              moves[b][state] = path[b];
            }
            moves[path.length][state] = move;
          }
        });
  }

  /**
   * Returns the first of the last block's moves from {@code from} on that beats the best, or {@code
   * end}. Few do, so the search is a loop of its own, with no store in it.
   */
  private int nextBetter(
      int from, int end, ActionWalk.Prefix prefix, double[] values, int offset, double[] best) {
    int[] places = last.terms.places;
    double[] chances = last.terms.chances;
    int[] ends = last.terms.ends;
    int[] states = last.states;
    double[] moveCosts = last.costs(prefix.context());
    double[] moveSpends = last.spends(prefix.context());
    double paid = prefix.cost();
    double spent = prefix.spend();
    int first = prefix.state() * last.stateCount;
    double sum = 0;
    for (int term = last.terms.first[from], stop = last.terms.first[end]; term < stop; term++) {
      sum += chances[term] * values[offset + places[term]];
      int move = ends[term];
      if (move >= 0) {
        if (paid + moveCosts[move] + sum < best[first + states[move]]
            && spent + moveSpends[move] <= spendLimit) {
          return move;
        }
        sum = 0;
      }
    }
    return end;
  }

  @Override
  public void expect(double[] future, double[] expected) {
    if (fewOutcomes) {
      threads.forRanges(expected.length, (from, to) -> gather(future, expected, from, to));
      return;
    }
    walk(
        future,
        Double.POSITIVE_INFINITY,
        (path, prefix, values, offset) -> {
          int first = prefix.state() * last.stateCount;
          for (int state = first; state < first + last.stateCount; state++) {
            if (follows(state, path)) {
              expected[state] = last.terms.mean(moves[path.length][state], values, offset);
            }
          }
        });
  }

  @Override
  public void expectLeast(double[] future, double[] least) {
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    walk(
        future,
        spendLimit,
        (path, prefix, values, offset) -> {
          double[] moveSpends = last.spends(prefix.context());
          for (int move = 0; move < last.movesWithin(prefix.capacity()); move++) {
            int state = prefix.state() * last.stateCount + last.states[move];
            if (prefix.spend() + moveSpends[move] <= spendLimit) {
              least[state] = Math.min(least[state], last.terms.mean(move, values, offset));
            }
          }
        });
  }

  private boolean follows(int state, int[] path) {
    int b = 0;
    while (b < path.length && moves[b][state] == path[b]) {
      b++;
    }
    return b == path.length;
  }

  /** Lists each state's own outcomes: certain moves fix an offset, and the rest are summed over. */
  private void gather(double[] future, double[] expected, int from, int to) {
    MoveOutcomes[] terms = new MoveOutcomes[blocks.length];
    int[] uncertain = new int[blocks.length];
    for (int state = from; state < to; state++) {
      int offset = 0;
      int count = 0;
      for (int b = 0; b < blocks.length; b++) {
        MoveOutcomes own = blocks[b].terms;
        int move = moves[b][state];
        if (own.count(move) == 1) {
          offset += own.places[own.first[move]];
        } else {
          terms[count] = own;
          uncertain[count++] = move;
        }
      }
      expected[state] =
          count == 0 ? future[offset] : mean(terms, uncertain, count - 1, future, offset);
    }
  }

  private static double mean(
      MoveOutcomes[] terms, int[] moves, int level, double[] future, int offset) {
    MoveOutcomes own = terms[level];
    if (level == 0) {
      return own.mean(moves[0], future, offset);
    }
    double sum = 0;
    int term = own.first[moves[level]];
    do {
      sum += own.chances[term] * mean(terms, moves, level - 1, future, offset + own.places[term]);
    } while (own.ends[term++] < 0);
    return sum;
  }

  /** Where even leaving a component alone is random, one action has too many outcomes to list. */
  private void countOutcomes() {
    List<Double> counts =
        threads.mapRanges(
            moves[0].length,
            (from, to) -> {
              double count = 0;
              for (int state = from; state < to; state++) {
                double outcomes = 1;
                for (int b = 0; b < blocks.length; b++) {
                  outcomes *= blocks[b].terms.count(moves[b][state]);
                }
                count += outcomes;
              }
              return count;
            });
    fewOutcomes = counts.stream().mapToDouble(Double::doubleValue).sum() <= workOfAllActions;
  }

  private void walk(double[] future, double limit, ActionWalk.LastBlock visitor) {
    int capacity = space.mostActing();
    // The last component of a ring can join two runs, and so give back one set-up.
    double mostSpend = limit + space.model().pricing().closedRun();
    threads.forEach(
        blocks[0].stateCount,
        first -> new ActionWalk(blocks, threads, mostSpend, visitor).run(first, capacity, future));
  }
}
