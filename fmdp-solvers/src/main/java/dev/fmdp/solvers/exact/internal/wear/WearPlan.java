package dev.fmdp.solvers.exact.internal.wear;

import dev.fmdp.solvers.exact.internal.space.Grid;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * How to lay out the wear sweep of a model, and what it will cost.
 *
 * <p>The components are split into a head and a tail, and each is summed out in one pass. A pass
 * does the same arithmetic for every joint value of the variables that it does not touch. Those
 * values are its <em>lanes</em>: they lie side by side in a row, so that the inner loop runs in the
 * processor's vector lanes. The head's lanes are the tail's next states. The tail's are the states
 * after acting that only the head reads. The split is the one that makes the least work.
 */
public final class WearPlan {
  /** The numbers kept between the passes, beyond which a ring is swept a part at a time. */
  private static final double ROOM_BETWEEN = 1 << 24;

  /** What turning a number from a row to a column costs, in vectorised multiply-adds. */
  private static final int TRANSPOSE = 8;

  /** The tiled input, and the passes' scratch rows on a few threads, in copies of the input. */
  private static final int INPUT_COPIES = 3;

  private static final int ARRAY_HEADER_BYTES = 24;

  /** An {@code Outcome} with the headers of its two arrays, and its place in a table. */
  private static final int OUTCOME_BYTES = 80;

  final StateSpace space;
  final PassPlan head;
  final PassPlan tail;

  /**
   * States after acting that both passes read, and that are conditioned on: the sweep is done once
   * for each joint value, a <em>part</em>, so that less is kept between the passes.
   */
  final Grid seam;

  /** The rows that the head leaves for the tail: the tail's pieces, and then its lanes. */
  final Grid between;

  WearPlan(StateSpace space, int split, double roomBetween) {
    this.space = space;
    int size = space.model().size();
    BitSet readByHead = scopes(0, split);
    BitSet onlyHead = without(readByHead, scopes(split, size));
    BitSet shared = without(readByHead, onlyHead);
    BitSet first = scopes(0, 1);
    Grid headLanes = space.inspected(split, size);
    BitSet fixed = new BitSet();
    // The first sum is done for each state of its window anyway, so conditioning on those is free.
    for (int k : without(first, onlyHead).stream().toArray()) {
      if (grid(without(readByHead, fixed)).count() * headLanes.count() > roomBetween) {
        fixed.set(k);
      }
    }
    BitSet tailPieces = without(shared, fixed);
    seam = grid(fixed);
    between = space.afterAction(IntStream.concat(tailPieces.stream(), onlyHead.stream()).toArray());
    head = PassPlan.of(space, 0, split, first, grid(without(first, fixed)), headLanes);
    tail = PassPlan.of(space, split, size, shared, grid(tailPieces), grid(onlyHead));
  }

  /** Returns the best plan for a space whose joint states fit in an array. */
  public static WearPlan of(StateSpace space) {
    int size = space.model().size();
    WearPlan best = new WearPlan(space, size, ROOM_BETWEEN);
    for (int split = size / 2; split < size; split++) {
      if (split > 0 && space.component(split).groupCount() > 1) {
        WearPlan plan = new WearPlan(space, split, ROOM_BETWEEN);
        best = plan.work() < best.work() ? plan : best;
      }
    }
    return best;
  }

  /** Returns the time that a sweep takes at most, in vectorised multiply-adds. */
  public double work() {
    double turned = between.count() * head.lanes().count();
    return seam.count() * (head.work(space) + tail.work(space) + TRANSPOSE * turned);
  }

  /** Returns the memory that a sweep needs beside its input and output. */
  public double bytes() {
    double windows = 0;
    for (int k = 0; k < space.model().size(); k++) {
      windows += grid(scopes(k, k + 1)).count();
    }
    return between.count() * (Double.BYTES * head.lanes().count() + ARRAY_HEADER_BYTES)
        + Double.BYTES * INPUT_COPIES * space.inspected().count()
        + windows * (OUTCOME_BYTES + (Double.BYTES + Integer.BYTES) * space.model().stateCount());
  }

  private BitSet scopes(int from, int to) {
    BitSet union = new BitSet();
    for (int k = from; k < to; k++) {
      union.or(WearTable.scope(space.model(), k));
    }
    return union;
  }

  private Grid grid(BitSet components) {
    return space.afterAction(components.stream().toArray());
  }

  private static BitSet without(BitSet all, BitSet some) {
    BitSet rest = (BitSet) all.clone();
    rest.andNot(some);
    return rest;
  }
}
