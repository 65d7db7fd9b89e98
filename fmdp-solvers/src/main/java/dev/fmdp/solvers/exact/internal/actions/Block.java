package dev.fmdp.solvers.exact.internal.actions;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.exact.internal.space.Outcome;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.TypeStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A few neighbouring components with all their <em>moves</em> listed. A move is a joint state at
 * inspection with a joint action that is within capacity. Moves are in order of capacity used.
 *
 * <p>A move's cost and spend depend on the components before the block only through the context of
 * {@link SetupAutomaton}.
 */
final class Block {
  /** The number of the block's joint states at inspection. */
  final int stateCount;

  /** The number of joint states after acting of all later components. */
  final int stride;

  /** The bits that the block's options take when they are packed into an int. */
  final int optionBits;

  // By move: its joint state, the capacity that it uses, and where it leads.
  final int[] states;
  final int[] used;
  final MoveOutcomes terms;

  private final int from;
  private final int[][] options;
  private final int[] movesWithin;
  private final int[] bitsOfComponent;

  /** By joint state and then packed options, the move. */
  private final int[] moveOf;

  // By context and move.
  private final double[][] costs = new double[SetupAutomaton.CONTEXTS][];
  private final double[][] spends = new double[SetupAutomaton.CONTEXTS][];
  private final int[][] nextContexts = new int[SetupAutomaton.CONTEXTS][];

  /** A move of the block's first few components. */
  private static final class Move {
    int state;
    int used;
    double optionCost;
    double optionSpend;
    int[] options = {};
    Outcome outcome = Outcome.UNIT;
  }

  Block(StateSpace space, SetupAutomaton shared, int from, int to) {
    this.from = from;
    Model model = space.model();
    stateCount = space.inspected(from, to).size();
    stride = space.afterAction(to, model.size()).size();
    List<Move> moves = new ArrayList<>(List.of(new Move()));
    for (int k = from; k < to; k++) {
      moves = extend(space, k, moves);
    }
    moves.sort(Comparator.comparingInt(move -> move.used));
    states = moves.stream().mapToInt(move -> move.state).toArray();
    used = moves.stream().mapToInt(move -> move.used).toArray();
    terms =
        new MoveOutcomes(moves.stream().map(move -> move.outcome).toArray(Outcome[]::new), stride);
    options = moves.stream().map(move -> move.options).toArray(int[][]::new);
    movesWithin = new int[used[used.length - 1] + 1];
    for (int move = 0; move < used.length; move++) {
      movesWithin[used[move]] = move + 1;
    }
    bitsOfComponent = IntStream.range(from, to).map(k -> space.component(k).optionBits()).toArray();
    optionBits = Arrays.stream(bitsOfComponent).sum();
    moveOf = new int[stateCount << optionBits];
    for (int move = 0; move < used.length; move++) {
      moveOf[(states[move] << optionBits) | pack(options[move], 0)] = move;
    }
    for (int context : shared.contextsOf(from)) {
      costs[context] = new double[used.length];
      spends[context] = new double[used.length];
      nextContexts[context] = new int[used.length];
      for (int move = 0; move < used.length; move++) {
        price(shared, context, move, moves.get(move));
      }
    }
  }

  private static List<Move> extend(StateSpace space, int component, List<Move> moves) {
    TypeStates own = space.component(component);
    List<Move> longer = new ArrayList<>();
    for (Move move : moves) {
      for (int group = 0; group < own.groupCount(); group++) {
        int allowed = move.used < space.mostActing() ? own.outcomes(group).size() : 1;
        for (int option = 0; option < allowed; option++) {
          Move next = new Move();
          next.state = move.state * own.groupCount() + group;
          next.used = move.used + Integer.signum(option);
          next.optionCost =
              move.optionCost + space.model().optionCost(component, own.cheapest(group), option);
          next.optionSpend =
              move.optionSpend
                  + space.model().pricing().optionSpend(component, own.cheapest(group), option);
          next.options = Arrays.copyOf(move.options, move.options.length + 1);
          next.options[move.options.length] = option;
          next.outcome = move.outcome.and(own.outcomes(group).get(option), own.afterActionCount());
          longer.add(next);
        }
      }
    }
    return longer;
  }

  private void price(SetupAutomaton shared, int context, int move, Move own) {
    double cost = own.optionCost;
    double spend = own.optionSpend;
    int next = context;
    for (int i = 0; i < options[move].length; i++) {
      boolean acts = options[move][i] > 0;
      double added = acts ? shared.ofActing(next, from + i) : 0;
      cost += added;
      spend += added;
      next = shared.next(next, from + i, acts);
    }
    costs[context][move] = cost;
    spends[context][move] = spend;
    nextContexts[context][move] = next;
  }

  /** Returns how many moves use at most this much capacity. */
  int movesWithin(int capacity) {
    return movesWithin[Math.min(capacity, movesWithin.length - 1)];
  }

  /** Returns what each move adds to the epoch's cost, set-ups and the visit included. */
  double[] costs(int context) {
    return costs[context];
  }

  /** Returns what each move adds to the epoch's spend, set-ups and the visit included. */
  double[] spends(int context) {
    return spends[context];
  }

  /** Returns the context that a move leaves for the next block. */
  int nextContext(int context, int move) {
    return nextContexts[context][move];
  }

  /** Writes a move's options into those of the whole system. */
  void copyOptions(int move, int[] action) {
    System.arraycopy(options[move], 0, action, from, options[move].length);
  }

  /** Packs the block's part of an action of the whole system. */
  int pack(int[] action) {
    return pack(action, from);
  }

  private int pack(int[] action, int first) {
    int packed = 0;
    for (int i = 0; i < bitsOfComponent.length; i++) {
      packed = (packed << bitsOfComponent[i]) | action[first + i];
    }
    return packed;
  }

  /**
   * Returns the move of a joint state that takes the options in the lowest bits of {@code packed}.
   */
  int find(int state, int packed) {
    return moveOf[(state << optionBits) | (packed & ((1 << optionBits) - 1))];
  }

  /** Returns the most outcomes that any move has. */
  int widestOutcome() {
    return IntStream.range(0, states.length).map(terms::count).max().orElseThrow();
  }
}
