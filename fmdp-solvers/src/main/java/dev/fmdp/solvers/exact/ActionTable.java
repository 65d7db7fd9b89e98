package dev.fmdp.solvers.exact;

import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.exact.internal.Crew;
import dev.fmdp.solvers.exact.internal.Outcome;
import dev.fmdp.solvers.exact.internal.StateSpace;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/** An action for every state at inspection, held as a move of each {@link Block}. */
final class ActionTable {
  private final StateSpace space;
  private final Crew crew;
  private final Block[] blocks;
  private final Block last;
  private final double workOfAllActions;
  private final int[][] moves;
  private boolean fewOutcomes;

  /** Creates a table in which nothing acts; improve or fill it before asking for expectations. */
  ActionTable(StateSpace space, BlockPlan plan, Crew crew) {
    this.space = space;
    this.crew = crew;
    blocks = plan.blocks();
    last = blocks[blocks.length - 1];
    workOfAllActions = plan.workOfAllActions();
    moves = new int[blocks.length][];
    crew.forEach(moves.length, b -> moves[b] = new int[space.inspected().size()]);
  }

  /** Returns a view of the actions, by state, that keeps nothing else alive. */
  IntFunction<Action> actions() {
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
  int termsPerExpectation() {
    return Arrays.stream(blocks).mapToInt(Block::widestOutcome).sum();
  }

  /** Takes the actions of a policy, and sets {@code costs} to their costs. */
  void fill(Policy policy, double[] costs, Monitor monitor) {
    // Policies are slow beside a sweep, so they get pieces of their own, and small ones.
    int pieces = Math.min(costs.length, 256);
    AtomicInteger done = new AtomicInteger();
    crew.forEachSlow(
        pieces,
        piece -> {
          for (int x = piece; x < costs.length; x += pieces) {
            crew.checkCancelled();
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
   * Takes the best action in each state, given {@code future} by state after acting. Sets {@code
   * costs} to its cost, and {@code best} to that plus its expected future.
   */
  void improve(double[] future, double[] costs, double[] best) {
    crew.forRanges(
        best.length, (from, to) -> Arrays.fill(best, from, to, Double.POSITIVE_INFINITY));
    int[] states = last.states;
    Outcome[] outcomes = last.outcomes;
    walk(
        future,
        (path, prefix, values, offset) -> {
          double[] moveCosts = last.costs(prefix.context());
          int first = prefix.state() * last.stateCount;
          for (int move = 0, count = last.movesWithin(prefix.capacity()); move < count; move++) {
            double cost = prefix.cost() + moveCosts[move];
            double total = cost + outcomes[move].mean(values, offset);
            int state = first + states[move];
            if (total < best[state]) {
              best[state] = total;
              costs[state] = cost;
              record(state, path, move);
            }
          }
        });
    countOutcomes();
  }

  private void record(int state, int[] path, int lastMove) {
    for (int b = 0; b < path.length; b++) {
      moves[b][state] = path[b];
    }
    moves[path.length][state] = lastMove;
  }

  /** Sets {@code expected} to the expectation of {@code future} under each state's action. */
  void expect(double[] future, double[] expected) {
    if (fewOutcomes) {
      crew.forRanges(
          expected.length,
          (from, to) -> {
            for (int state = from; state < to; state++) {
              expected[state] = gather(state, 0, future, 0);
            }
          });
      return;
    }
    walk(
        future,
        (path, prefix, values, offset) -> {
          int first = prefix.state() * last.stateCount;
          for (int state = first; state < first + last.stateCount; state++) {
            if (follows(state, path)) {
              expected[state] = last.outcomes[moves[path.length][state]].mean(values, offset);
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

  private double gather(int state, int b, double[] future, int offset) {
    Outcome outcome = blocks[b].outcomes[moves[b][state]];
    if (b == blocks.length - 1) {
      return outcome.mean(future, offset);
    }
    double sum = 0;
    for (int i = 0; i < outcome.size(); i++) {
      int place = offset + outcome.index(i) * blocks[b].stride;
      sum += outcome.chance(i) * gather(state, b + 1, future, place);
    }
    return sum;
  }

  /** Where even leaving a component alone is random, one action has too many outcomes to list. */
  private void countOutcomes() {
    List<Double> counts =
        crew.mapRanges(
            moves[0].length,
            (from, to) -> {
              double count = 0;
              for (int state = from; state < to; state++) {
                double outcomes = 1;
                for (int b = 0; b < blocks.length; b++) {
                  outcomes *= blocks[b].outcomes[moves[b][state]].size();
                }
                count += outcomes;
              }
              return count;
            });
    fewOutcomes = counts.stream().mapToDouble(Double::doubleValue).sum() <= workOfAllActions;
  }

  private void walk(double[] future, ActionWalk.LastBlock visitor) {
    int capacity = space.model().capacity();
    crew.forEach(
        blocks[0].stateCount,
        first -> new ActionWalk(blocks, crew, visitor).run(first, capacity, future));
  }
}
