package dev.fmdp.solvers.exact.internal.actions;

import dev.fmdp.solvers.exact.internal.space.Outcome;
import java.util.Arrays;

/**
 * The outcomes of a block's moves, laid end to end. Most moves have one or two, and a loop that
 * short costs several times its arithmetic, so the hot loops run over all the terms at once.
 */
final class MoveOutcomes {
  /** By move, its first term; and last the number of terms. */
  final int[] first;

  /** By term, how far its state after acting lies from that of all 0s. */
  final int[] places;

  /** By term, its probability. */
  final double[] chances;

  /** By term, the move that it is the last term of, or -1. */
  final int[] ends;

  MoveOutcomes(Outcome[] outcomes, int stride) {
    first = new int[outcomes.length + 1];
    for (int move = 0; move < outcomes.length; move++) {
      first[move + 1] = first[move] + outcomes[move].size();
    }
    places = new int[first[outcomes.length]];
    chances = new double[places.length];
    ends = new int[places.length];
    Arrays.fill(ends, -1);
    for (int move = 0; move < outcomes.length; move++) {
      for (int i = 0; i < outcomes[move].size(); i++) {
        places[first[move] + i] = outcomes[move].index(i) * stride;
        chances[first[move] + i] = outcomes[move].chance(i);
      }
      ends[first[move + 1] - 1] = move;
    }
  }

  /** Returns the number of a move's outcomes. */
  int count(int move) {
    return first[move + 1] - first[move];
  }

  /** Returns a move's expectation of {@code values[offset + place]}. */
  double mean(int move, double[] values, int offset) {
    double sum = 0;
    int term = first[move];
    do {
      sum += chances[term] * values[offset + places[term]];
    } while (ends[term++] < 0);
    return sum;
  }

  /** Sets each {@code out[i]} to the expectation at {@code offset + i}, for an uncertain move. */
  void means(int move, double[] values, int offset, double[] out) {
    int term = first[move];
    double p = chances[term];
    double q = chances[term + 1];
    int a = offset + places[term];
    int b = offset + places[term + 1];
    for (int i = 0; i < out.length; i++) {
      out[i] = p * values[a + i] + q * values[b + i];
    }
    for (term += 2; term < first[move + 1]; term++) {
      double r = chances[term];
      int c = offset + places[term];
      for (int i = 0; i < out.length; i++) {
        out[i] += r * values[c + i];
      }
    }
  }
}
