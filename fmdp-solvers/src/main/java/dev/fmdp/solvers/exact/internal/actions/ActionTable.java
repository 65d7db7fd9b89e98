package dev.fmdp.solvers.exact.internal.actions;

import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/** An action for every state at inspection, held as a move of each {@link Block}. */
public final class ActionTable {
  private final StateSpace space;
  private final SweepThreads threads;
  private final Block[] blocks;
  private final Block last;
  private final double workOfAllActions;
  private final int[][] moves;
  private boolean fewOutcomes;

  /** Creates a table in which nothing acts; improve or fill it before asking for expectations. */
  public ActionTable(StateSpace space, BlockPlan plan, SweepThreads threads) {
    this.space = space;
    this.threads = threads;
    blocks = plan.blocks();
    last = blocks[blocks.length - 1];
    workOfAllActions = plan.workOfAllActions();
    moves = new int[blocks.length][];
    threads.forEach(moves.length, b -> moves[b] = new int[space.inspected().size()]);
  }

  /** Returns a view of the actions, by state, that keeps nothing else alive. */
  public IntFunction<Action> actions() {
    return view(space.model().size(), blocks, moves);
  }

  private static IntFunction<Action> view(int size, Block[] blocks, int[][] moves) {
    return state -> {
      int[] options = new int[size];
      for (int b = 0; b < blocks.length; b++) {
        blocks[b].copyOptions(moves[b][state], options);
      }
      return Action.of(options);
    };
  }

  /** Returns the most terms that are added up for one expectation, one block after another. */
  public int termsPerExpectation() {
    return Arrays.stream(blocks).mapToInt(Block::widestOutcome).sum();
  }

  /** Takes the actions of a policy, and sets {@code costs} to their costs. */
  public void fill(Policy policy, double[] costs, Monitor monitor) {
    // Policies are slow beside a sweep, so they get pieces of their own, and small ones.
    int pieces = Math.min(costs.length, 256);
    AtomicInteger done = new AtomicInteger();
    threads.forEachSlow(
        pieces,
        piece -> {
          for (int x = piece; x < costs.length; x += pieces) {
            threads.checkCancelled();
            State state = space.state(x);
            Action action = policy.recommend(state);
            costs[x] = space.model().cost(state, action);
            set(x, action.toArray());
          }
          monitor.progress("evaluating", (double) done.incrementAndGet() / pieces);
        });
    countOutcomes();
  }

  private void set(int state, int[] action) {
    for (int b = blocks.length - 1, rest = state; b >= 0; rest /= blocks[b--].stateCount) {
      moves[b][state] = blocks[b].find(rest % blocks[b].stateCount, action);
    }
  }

  /**
   * Takes the best action in each state, given {@code future} by state after acting. {@code costs}
   * holds the cost of the present action, and {@code best} that plus its expected future, or else
   * infinity; both are kept up to date.
   */
  public void improve(double[] future, double[] costs, double[] best) {
    walk(
        future,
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
    countOutcomes();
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
    double spent = prefix.cost();
    int first = prefix.state() * last.stateCount;
    double sum = 0;
    for (int term = last.terms.first[from], stop = last.terms.first[end]; term < stop; term++) {
      sum += chances[term] * values[offset + places[term]];
      int move = ends[term];
      if (move >= 0) {
        if (spent + moveCosts[move] + sum < best[first + states[move]]) {
          return move;
        }
        sum = 0;
      }
    }
    return end;
  }

  /** Sets {@code expected} to the expectation of {@code future} under each state's action. */
  public void expect(double[] future, double[] expected) {
    if (fewOutcomes) {
      threads.forRanges(expected.length, (from, to) -> gather(future, expected, from, to));
      return;
    }
    walk(
        future,
        (path, prefix, values, offset) -> {
          int first = prefix.state() * last.stateCount;
          for (int state = first; state < first + last.stateCount; state++) {
            if (follows(state, path)) {
              expected[state] = last.terms.mean(moves[path.length][state], values, offset);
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

  private void walk(double[] future, ActionWalk.LastBlock visitor) {
    int capacity = space.model().capacity();
    threads.forEach(
        blocks[0].stateCount,
        first -> new ActionWalk(blocks, threads, visitor).run(first, capacity, future));
  }
}
