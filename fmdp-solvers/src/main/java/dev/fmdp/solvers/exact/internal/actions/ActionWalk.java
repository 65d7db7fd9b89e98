package dev.fmdp.solvers.exact.internal.actions;

import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import java.util.Arrays;

/**
 * Goes through every state and legal action that begin with one joint state of the first block. It
 * sums out the outcomes of one block at a time, so actions that begin alike share that work.
 */
final class ActionWalk {
  private final Block[] blocks;
  private final SweepThreads threads;
  private final LastBlock visitor;
  private final double mostSpend;
  private final double[][] sums;

  /** The moves taken by the blocks before the last. */
  private final int[] path;

  /** Deals with the moves of the last block, given the moves before it. */
  @FunctionalInterface
  interface LastBlock {
    /**
     * Visits a path.
     *
     * @param values from {@code offset} on, the expectation by the last block's state after acting
     */
    void visit(int[] path, Prefix prefix, double[] values, int offset);
  }

  /**
   * What the moves of some first blocks add up to.
   *
   * @param state the index of their joint state at inspection
   * @param capacity the capacity left
   * @param context the next block's context
   * @param cost their cost
   * @param spend what they take from the budget
   */
  record Prefix(int state, int capacity, int context, double cost, double spend) {
    Prefix then(Block block, int move) {
      return new Prefix(
          state * block.stateCount + block.states[move],
          capacity - block.used[move],
          block.nextContext(context, move),
          cost + block.costs(context)[move],
          spend + block.spends(context)[move]);
    }
  }

  /** Leaves out the paths that spend more than {@code mostSpend} before the last block. */
  ActionWalk(Block[] blocks, SweepThreads threads, double mostSpend, LastBlock visitor) {
    this.mostSpend = mostSpend;
    this.blocks = blocks;
    this.threads = threads;
    this.visitor = visitor;
    path = new int[blocks.length - 1];
    sums = new double[path.length][];
    Arrays.setAll(sums, b -> new double[blocks[b].stride]);
  }

  /** Walks from a joint state of the first block; {@code values} is by state after acting. */
  void run(int firstState, int capacity, double[] values) {
    Prefix empty = new Prefix(0, capacity, SetupAutomaton.START, 0, 0);
    for (int move = 0; move < blocks[0].states.length; move++) {
      if (blocks[0].states[move] == firstState) {
        take(0, move, empty, values, 0);
      }
    }
  }

  private void take(int b, int move, Prefix before, double[] values, int offset) {
    path[b] = move;
    Prefix prefix = before.then(blocks[b], move);
    if (prefix.spend > mostSpend) {
      return;
    }
    MoveOutcomes terms = blocks[b].terms;
    if (terms.count(move) == 1) {
      enter(b + 1, prefix, values, offset + terms.places[terms.first[move]]);
    } else {
      terms.means(move, values, offset, sums[b]);
      enter(b + 1, prefix, sums[b], 0);
    }
  }

  private void enter(int b, Prefix prefix, double[] values, int offset) {
    if (b == path.length) {
      visitor.visit(path, prefix, values, offset);
      return;
    }
    if (b < path.length - 1) {
      threads.checkCancelled();
    }
    for (int move = 0, moves = blocks[b].movesWithin(prefix.capacity); move < moves; move++) {
      take(b, move, prefix, values, offset);
    }
  }
}
