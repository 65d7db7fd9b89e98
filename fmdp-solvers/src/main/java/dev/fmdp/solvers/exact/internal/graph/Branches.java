package dev.fmdp.solvers.exact.internal.graph;

import dev.fmdp.solvers.exact.internal.space.Outcome;
import java.util.Arrays;

/** The outcomes of the options of the first few positions, as partial {@link AfterStates}. */
final class Branches {
  private final AfterStates after;
  private int size = 1;

  // By branch: its offsets so far, the capacity that its digits leave, and its probability.
  private int[] indices = {0};
  private int[] lefts;
  private double[] chances = {1};

  private Branches(AfterStates after) {
    this.after = after;
    lefts = new int[] {after.capacity};
  }

  /** Returns room for the branches before each position, and after the last. */
  static Branches[] byPosition(AfterStates after) {
    Branches[] all = new Branches[after.moves.length + 1];
    Arrays.setAll(all, position -> new Branches(after));
    return all;
  }

  /** Becomes the branches {@code before} a position, each followed by its outcome. */
  void extend(Branches before, int position, Outcome outcome) {
    size = before.size * outcome.size();
    if (size > indices.length) {
      indices = new int[size];
      lefts = new int[size];
      chances = new double[size];
    }
    for (int term = 0, branch = 0; term < outcome.size(); term++) {
      int digit = outcome.index(term);
      for (int i = 0; i < before.size; i++, branch++) {
        indices[branch] = before.indices[i] + after.offset(position, before.lefts[i], digit);
        lefts[branch] = after.left(position, before.lefts[i], digit);
        chances[branch] = before.chances[i] * outcome.chance(term);
      }
    }
  }

  /** Returns the expectation of {@code future}, once every position has its outcome. */
  double mean(double[] future) {
    double sum = 0;
    for (int branch = 0; branch < size; branch++) {
      sum += chances[branch] * future[indices[branch]];
    }
    return sum;
  }
}
