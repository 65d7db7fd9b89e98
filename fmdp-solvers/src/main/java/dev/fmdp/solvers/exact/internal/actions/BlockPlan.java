package dev.fmdp.solvers.exact.internal.actions;

import dev.fmdp.solvers.exact.internal.space.Outcome;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.TypeStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Cuts the components into {@link Block}s, and counts the work of going through their moves. */
public final class BlockPlan {
  /**
   * The outcomes of all a block's moves: enough for a long inner loop, few enough to stay cached.
   */
  private static final int BLOCK_ENTRIES = 1024;

  /** The share of the components that is taken to act, where capacity allows it. */
  private static final double TYPICAL_ACTING = 1.0 / 3;

  private final StateSpace space;

  /** The first component of each block, and last the number of components. */
  private final List<Integer> cuts = new ArrayList<>(List.of(0));

  public BlockPlan(StateSpace space) {
    this.space = space;
    // The last block is the inner loop and the first gives the threads their pieces, so both are
    // as large as can be. There are always two, though the first may be empty.
    int size = space.model().size();
    int last = size - 1;
    for (double entries = entries(last);
        last > 0 && entries * entries(last - 1) <= BLOCK_ENTRIES; ) {
      entries *= entries(--last);
    }
    double entries = 1;
    for (int k = 0; k < last; k++) {
      if (k > 0 && entries * entries(k) > BLOCK_ENTRIES) {
        cuts.add(k);
        entries = 1;
      }
      entries *= entries(k);
    }
    cuts.add(last);
    cuts.add(size);
  }

  public int blockCount() {
    return cuts.size() - 1;
  }

  Block[] blocks() {
    SetupAutomaton shared = new SetupAutomaton(space.model());
    return IntStream.range(0, blockCount())
        .mapToObj(b -> new Block(space, shared, cuts.get(b), cuts.get(b + 1)))
        .toArray(Block[]::new);
  }

  /** Returns the multiply-adds of finding the expectation of every action in every state. */
  public double workOfAllActions() {
    int size = space.model().size();
    double work = 0;
    double[] moves = noComponents();
    for (int b = 0; b < blockCount(); b++) {
      double[] terms = moves;
      double[] certain = moves;
      for (int k = cuts.get(b); k < cuts.get(b + 1); k++) {
        terms = extend(terms, k, Outcome::size);
        certain = extend(certain, k, outcome -> outcome.isCertain() ? 1 : 0);
        moves = extend(moves, k, outcome -> 1);
      }
      // A certain move of an earlier block only shifts an offset, which takes no arithmetic.
      double free = b == blockCount() - 1 ? 0 : Arrays.stream(certain).sum();
      work +=
          (Arrays.stream(terms).sum() - free) * space.afterAction(cuts.get(b + 1), size).count();
    }
    return work;
  }

  /** Returns the multiply-adds for one action in every state under a typical policy. */
  public double workOfOneAction() {
    int size = space.model().size();
    double idle = 1;
    double growth = 0;
    for (int k = 0; k < size; k++) {
      idle *= total(k, false, Outcome::size);
      growth += total(k, true, Outcome::size) / Math.max(1, total(k, true, outcome -> 1)) / size;
    }
    double acting = Math.min(space.mostActing(), size * TYPICAL_ACTING);
    return Math.min(workOfAllActions(), idle * (blockCount() + Math.pow(growth, acting)));
  }

  private double[] noComponents() {
    double[] counts = new double[Math.min(space.model().size(), space.mostActing()) + 1];
    counts[0] = 1;
    return counts;
  }

  /** Adds a component to weighted counts of moves, which are by capacity used. */
  private double[] extend(double[] counts, int component, ToIntFunction<Outcome> weight) {
    double idle = total(component, false, weight);
    double acting = total(component, true, weight);
    double[] longer = new double[counts.length];
    Arrays.setAll(
        longer, used -> counts[used] * idle + (used == 0 ? 0 : counts[used - 1] * acting));
    return longer;
  }

  private double entries(int component) {
    return total(component, false, Outcome::size) + total(component, true, Outcome::size);
  }

  private double total(int component, boolean acting, ToIntFunction<Outcome> weight) {
    TypeStates states = space.component(component);
    double total = 0;
    for (int group = 0; group < states.groupCount(); group++) {
      List<Outcome> outcomes = states.outcomes(group);
      for (Outcome outcome :
          acting ? outcomes.subList(1, outcomes.size()) : outcomes.subList(0, 1)) {
        total += weight.applyAsInt(outcome);
      }
    }
    return total;
  }
}
