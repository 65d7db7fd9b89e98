package dev.fmdp.solvers.exact.internal.actions;

import dev.fmdp.model.Model;
import dev.fmdp.model.Pricing;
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
 * <p>A move's set-up cost depends on the components before the block only through a
 * <em>context</em>: whether the last of them acts, the first of them, and all of them.
 */
final class Block {
  private static final int PREVIOUS_ACTS = 1;
  private static final int FIRST_ACTS = 2;
  private static final int ALL_ACT = 4;
  private static final int CONTEXTS = 8;

  /** The context of the first block. */
  static final int START = ALL_ACT;

  /** The number of the block's joint states at inspection. */
  final int stateCount;

  /** The number of joint states after acting of all later components. */
  final int stride;

  // These are by move.
  final int[] states;
  final int[] used;
  final MoveOutcomes terms;

  private final int from;
  private final int[][] options;
  private final int[] movesWithin;
  private final int[] firstOfState;
  private final int[] nextOfState;
  private final double[][] costs = new double[CONTEXTS][];
  private final int[][] nextContexts = new int[CONTEXTS][];

  /** A move of the block's first few components. */
  private static final class Move {
    int state;
    int used;
    double optionCost;
    int[] options = {};
    Outcome outcome = Outcome.UNIT;
  }

  Block(StateSpace space, int from, int to) {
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
    firstOfState = new int[stateCount];
    nextOfState = new int[used.length];
    for (int move = used.length - 1; move >= 0; move--) {
      nextOfState[move] = firstOfState[states[move]];
      firstOfState[states[move]] = move;
    }
    for (int context = 0; context < CONTEXTS; context++) {
      costs[context] = new double[used.length];
      nextContexts[context] = new int[used.length];
      for (int move = 0; move < used.length; move++) {
        price(model, context, move, moves.get(move).optionCost);
      }
    }
  }

  private static List<Move> extend(StateSpace space, int component, List<Move> moves) {
    TypeStates own = space.component(component);
    List<Move> longer = new ArrayList<>();
    for (Move move : moves) {
      for (int group = 0; group < own.groupCount(); group++) {
        int allowed = move.used < space.model().capacity() ? own.outcomes(group).size() : 1;
        for (int option = 0; option < allowed; option++) {
          Move next = new Move();
          next.state = move.state * own.groupCount() + group;
          next.used = move.used + Integer.signum(option);
          next.optionCost =
              move.optionCost + space.model().optionCost(component, own.cheapest(group), option);
          next.options = Arrays.copyOf(move.options, move.options.length + 1);
          next.options[move.options.length] = option;
          next.outcome = move.outcome.and(own.outcomes(group).get(option), own.afterActionCount());
          longer.add(next);
        }
      }
    }
    return longer;
  }

  private void price(Model model, int context, int move, double optionCost) {
    Pricing pricing = model.pricing();
    double setups = 0;
    int next = context;
    for (int i = 0; i < options[move].length; i++) {
      int k = from + i;
      if (options[move][i] == 0) {
        next &= FIRST_ACTS;
        continue;
      }
      // A run that reaches round a ring to the first component takes over the set-up paid there.
      boolean closesRing = k == model.size() - 1 && (next & (FIRST_ACTS | ALL_ACT)) == FIRST_ACTS;
      setups +=
          pricing.setup(k, (next & PREVIOUS_ACTS) != 0) - (closesRing ? pricing.closedRun() : 0);
      next |= k == 0 ? PREVIOUS_ACTS | FIRST_ACTS : PREVIOUS_ACTS;
    }
    costs[context][move] = optionCost + setups;
    nextContexts[context][move] = next;
  }

  /** Returns how many moves use at most this much capacity. */
  int movesWithin(int capacity) {
    return movesWithin[Math.min(capacity, movesWithin.length - 1)];
  }

  /** Returns what each move adds to the epoch's cost, set-ups included. */
  double[] costs(int context) {
    return costs[context];
  }

  /** Returns the context that a move leaves for the next block. */
  int nextContext(int context, int move) {
    return nextContexts[context][move];
  }

  /** Writes a move's options into those of the whole system. */
  void copyOptions(int move, int[] action) {
    System.arraycopy(options[move], 0, action, from, options[move].length);
  }

  /** Returns the move that takes the block's part of an action in its joint state. */
  int find(int state, int[] action) {
    int length = options[0].length;
    int move = firstOfState[state];
    while (!Arrays.equals(options[move], 0, length, action, from, from + length)) {
      move = nextOfState[move];
    }
    return move;
  }

  /** Returns the most outcomes that any move has. */
  int widestOutcome() {
    return IntStream.range(0, states.length).map(terms::count).max().orElseThrow();
  }
}
