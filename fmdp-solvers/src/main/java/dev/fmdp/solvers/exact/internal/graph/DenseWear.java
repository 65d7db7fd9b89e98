package dev.fmdp.solvers.exact.internal.graph;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.exact.internal.space.Outcome;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import dev.fmdp.solvers.exact.internal.wear.Wear;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The expectation over wear as the textbook has it: one dense N^K by N^K matrix, over unmerged
 * states.
 */
final class DenseWear implements Wear {
  /** The matrix is held in panels of rows, for the threads to share. */
  private static final int PANEL_ROWS = 64;

  private final StateSpace space;
  private final SweepThreads threads;
  private final DMatrixRMaj[] panels;

  /** By state after acting, its row. */
  private final int[] rows;

  DenseWear(StateSpace space, AfterStates after, SweepThreads threads) {
    this.space = space;
    this.threads = threads;
    panels = new DMatrixRMaj[(terms() + PANEL_ROWS - 1) / PANEL_ROWS];
    threads.forEach(panels.length, i -> panels[i] = panel(i * PANEL_ROWS));
    rows = new int[after.size()];
    int[] states = new int[space.model().size()];
    for (int z = 0; z < rows.length; z++) {
      after.assign(z, states);
      rows[z] = space.index(State.of(states));
    }
  }

  private DMatrixRMaj panel(int first) {
    Model model = space.model();
    DMatrixRMaj panel = new DMatrixRMaj(Math.min(PANEL_ROWS, terms() - first), terms());
    for (int row = 0; row < panel.numRows; row++) {
      State afterAction = space.state(first + row);
      Outcome next = Outcome.UNIT;
      for (int k = 0; k < model.size(); k++) {
        double[] own = model.type(k).degradation().row(model.window(k, afterAction));
        next = next.and(Outcome.of(own), own.length);
      }
      for (int i = 0; i < next.size(); i++) {
        panel.set(row, next.index(i), next.chance(i));
      }
    }
    return panel;
  }

  @Override
  public int terms() {
    return space.inspected().size();
  }

  @Override
  public void apply(double[] values, double discount, double[] expected) {
    DMatrixRMaj column = DMatrixRMaj.wrap(values.length, 1, values);
    DMatrixRMaj[] products = new DMatrixRMaj[panels.length];
    threads.forEach(panels.length, i -> products[i] = CommonOps_DDRM.mult(panels[i], column, null));
    Arrays.setAll(
        expected, z -> discount * products[rows[z] / PANEL_ROWS].get(rows[z] % PANEL_ROWS));
  }

  @Override
  public double[] expectedSum(ComponentCost cost) {
    double[] costs =
        IntStream.range(0, terms())
            .mapToObj(space::state)
            .mapToDouble(
                state ->
                    IntStream.range(0, state.size())
                        .mapToDouble(k -> cost.of(k, state.get(k)))
                        .sum())
            .toArray();
    double[] expected = new double[rows.length];
    apply(costs, 1, expected);
    return expected;
  }
}
