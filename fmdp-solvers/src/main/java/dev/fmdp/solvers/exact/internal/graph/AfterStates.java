package dev.fmdp.solvers.exact.internal.graph;

import java.util.Arrays;

/**
 * Numbers the joint states after acting that can occur: those in which no more components than may
 * act are in a state that only acting leads to. So with one crew, such states add a factor of about
 * K, and not one for each component.
 *
 * <p>Components stand at <em>positions</em>, and states are in lexicographic order of their digits.
 * A state's index is the sum of each position's {@link #offset}, given the capacity left there.
 */
final class AfterStates {
  /** By position. */
  final Moves[] moves;

  final int capacity;

  /** By position and capacity left, the joint states of that position and the later ones. */
  private final int[][] counts;

  /** The states must be few enough for an array. */
  AfterStates(Moves[] moves, int capacity) {
    this.moves = moves;
    this.capacity = capacity;
    counts = new int[moves.length + 1][capacity + 1];
    Arrays.fill(counts[moves.length], 1);
    for (int position = moves.length - 1; position >= 0; position--) {
      for (int left = 0; left <= capacity; left++) {
        counts[position][left] = offset(position, left, digits(position, left));
      }
    }
  }

  int size() {
    return counts[0][capacity];
  }

  /** Returns the number of digits that a position can have. */
  int digits(int position, int left) {
    return left > 0 ? moves[position].after.length : moves[position].idle;
  }

  /** Returns the capacity that is left after a position with this digit. */
  int left(int position, int left, int digit) {
    return digit < moves[position].idle ? left : left - 1;
  }

  /** Returns how many states have the same earlier digits, and a smaller one here. */
  int offset(int position, int left, int digit) {
    int idle = moves[position].idle;
    int[] later = counts[position + 1];
    return digit <= idle
        ? digit * later[left]
        : idle * later[left] + (digit - idle) * later[left - 1];
  }

  /** Sets each component's entry of {@code states} to its state in the one with this index. */
  void assign(int index, int[] states) {
    for (int position = 0, left = capacity, rest = index; position < moves.length; position++) {
      int digit = digits(position, left) - 1;
      while (offset(position, left, digit) > rest) {
        digit--;
      }
      states[moves[position].component] = moves[position].after[digit];
      rest -= offset(position, left, digit);
      left = left(position, left, digit);
    }
  }
}
