package dev.fmdp.solvers.internal.window;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A sparse linear map, stored as a list of entries, that works on slices of larger arrays. */
public final class SparseMap {
  private final int rows;
  private final int[] row;
  private final int[] column;
  private final double[] weight;

  private SparseMap(int rows, int[] row, int[] column, double[] weight) {
    this.rows = rows;
    this.row = row;
    this.column = column;
    this.weight = weight;
  }

  /**
   * Returns the map whose every row is the Kronecker product of the vectors that {@code factors}
   * gives for it.
   */
  static SparseMap ofProducts(int rows, IntFunction<double[][]> factors) {
    IntStream.Builder entryRows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    java.util.stream.DoubleStream.Builder weights = java.util.stream.DoubleStream.builder();
    for (int row = 0; row < rows; row++) {
      for (int count = expand(factors.apply(row), 0, 0, 1, columns, weights); count > 0; count--) {
        entryRows.accept(row);
      }
    }
    return new SparseMap(
        rows, entryRows.build().toArray(), columns.build().toArray(), weights.build().toArray());
  }

  private static int expand(
      double[][] factors,
      int depth,
      int column,
      double weight,
      IntConsumer columns,
      java.util.function.DoubleConsumer weights) {
    if (depth == factors.length) {
      columns.accept(column);
      weights.accept(weight);
      return 1;
    }
    int count = 0;
    double[] factor = factors[depth];
    for (int i = 0; i < factor.length; i++) {
      if (factor[i] > 0) {
        count +=
            expand(
                factors,
                depth + 1,
                column * factor.length + i,
                weight * factor[i],
                columns,
                weights);
      }
    }
    return count;
  }

  public int rows() {
    return rows;
  }

  /** Sets {@code out} to the map of the vector that starts at {@code in[offset]}. */
  public void apply(double[] in, int offset, double[] out) {
    Arrays.fill(out, 0, rows, 0);
    // Rows are short and uneven, so one flat loop beats a loop per row.
    for (int i = 0; i < weight.length; i++) {
      out[row[i]] += weight[i] * in[offset + column[i]];
    }
  }

  /** Adds the transposed map of {@code in} to the vector that starts at {@code out[offset]}. */
  public void addTransposed(double[] in, double[] out, int offset) {
    for (int i = 0; i < weight.length; i++) {
      out[offset + column[i]] += weight[i] * in[row[i]];
    }
  }
}
