package dev.fmdp.solvers.exact.internal.wear;

import dev.fmdp.solvers.exact.internal.space.Grid;
import dev.fmdp.solvers.exact.internal.space.Outcome;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * One thread's room for a pass of the wear sweep. It goes depth first through the states after
 * acting, so what is left to sum shrinks by a factor at each component and soon fits in the cache.
 */
final class Pass {
  private final WearTable[] tables;
  private final int from;
  private final Grid[] fresh;

  /** By component summed out, the rows that are left after it. */
  private final double[][][] sums;

  Pass(PassPlan plan, WearTable[] tables) {
    this.tables = tables;
    from = plan.from();
    fresh = plan.fresh().toArray(Grid[]::new);
    sums = new double[fresh.length][][];
    Arrays.setAll(sums, level -> new double[plan.rows().get(level + 1).intValue()][plan.width()]);
  }

  /**
   * Gives {@code sink} the expectation of {@code rows} for each value of the states after acting
   * that are not yet fixed, while {@code digits} holds that value.
   */
  void run(double[][] rows, int[] digits, Consumer<double[]> sink) {
    descend(0, rows, 0, digits, sink);
  }

  private void descend(
      int level, double[][] rows, int first, int[] digits, Consumer<double[]> sink) {
    if (level == fresh.length) {
      sink.accept(rows[first]);
      return;
    }
    double[][] out = sums[level];
    for (int value = 0; value < fresh[level].size(); value++) {
      fresh[level].assign(value, digits);
      Outcome next = tables[from + level].next(digits);
      if (next.isCertain()) {
        descend(level + 1, rows, first + out.length * next.index(0), digits, sink);
      } else {
        Rows.average(next, rows, first, out);
        descend(level + 1, out, 0, digits, sink);
      }
    }
  }
}
