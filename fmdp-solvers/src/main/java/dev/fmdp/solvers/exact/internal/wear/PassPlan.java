package dev.fmdp.solvers.exact.internal.wear;

import dev.fmdp.solvers.exact.internal.space.Grid;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The shape of one pass of the wear sweep, which sums out the next states of a stretch of
 * components. The pass works on rows of numbers whose columns, the lanes, are untouched by it.
 *
 * @param from the first component summed out
 * @param pieces the states after acting that are fixed for a piece of work
 * @param fresh for each component in turn, the states after acting that its window first needs
 * @param rows the rows of a piece's input, and then those left after each component
 * @param lanes the columns
 */
record PassPlan(int from, Grid pieces, List<Grid> fresh, List<Double> rows, Grid lanes) {
  /** Wider rows spend less on starting loops, but fewer of them fit in the cache. */
  private static final int WIDEST_ROW = 512;

  /** What starting a loop over a row costs, in lanes. */
  private static final int ROW_OVERHEAD = 40;

  /** Plans the components {@code from} up to {@code to}; {@code known} includes the pieces. */
  static PassPlan of(StateSpace space, int from, int to, BitSet known, Grid pieces, Grid lanes) {
    BitSet seen = (BitSet) known.clone();
    List<Grid> fresh = new ArrayList<>();
    List<Double> rows = new ArrayList<>(List.of(space.inspected(from, to).count()));
    for (int k = from; k < to; k++) {
      BitSet added = WearTable.scope(space.model(), k);
      added.andNot(seen);
      seen.or(added);
      fresh.add(space.afterAction(added.stream().toArray()));
      rows.add(rows.get(k - from) / space.component(k).groupCount());
    }
    return new PassPlan(from, pieces, fresh, rows, lanes);
  }

  /** Returns the number of tiles that the lanes are cut into. */
  int tiles() {
    return (int) Math.ceil(lanes.count() / WIDEST_ROW);
  }

  /** Returns the lanes in a tile; the last tile may be padded. */
  int width() {
    return (int) Math.ceil(lanes.count() / tiles());
  }

  /** Returns the multiply-adds, given the terms in each sum by component. */
  double multiplyAdds(IntToDoubleFunction terms) {
    double total = 0;
    double visits = pieces.count() * lanes.count();
    for (int level = 0; level < fresh.size(); level++) {
      visits *= fresh.get(level).count();
      total += visits * rows.get(level + 1) * terms.applyAsDouble(from + level);
    }
    return total;
  }

  /** Returns the multiply-adds of dense tables, with the cost of short rows counted in. */
  double work(StateSpace space) {
    return multiplyAdds(k -> space.component(k).groupCount()) * (width() + ROW_OVERHEAD) / width();
  }
}
