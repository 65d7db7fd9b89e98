package dev.fmdp.solvers.internal;

import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A sparse linear map, stored by rows, that works on slices of larger arrays. */
public final class SparseMap {
  private final int[] rowStart;
  private final int[] column;
  private final double[] weight;

  private SparseMap(int[] rowStart, int[] column, double[] weight) {
    this.rowStart = rowStart;
    this.column = column;
    this.weight = weight;
  }

  /**
   * Returns the map whose every row is the Kronecker product of the vectors that {@code factors}
   * gives for it.
   */
  static SparseMap ofProducts(int rows, IntFunction<double[][]> factors) {
    int[] rowStart = new int[rows + 1];
    IntStream.Builder columns = IntStream.builder();
    java.util.stream.DoubleStream.Builder weights = java.util.stream.DoubleStream.builder();
    for (int row = 0; row < rows; row++) {
      rowStart[row + 1] = rowStart[row] + expand(factors.apply(row), 0, 0, 1, columns, weights);
    }
    return new SparseMap(rowStart, columns.build().toArray(), weights.build().toArray());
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
    return rowStart.length - 1;
  }

  /** Sets {@code out} to the map of the vector that starts at {@code in[offset]}. */
  public void apply(double[] in, int offset, double[] out) {
    for (int row = 0, i = 0; row < rows(); row++) {
      double sum = 0;
      for (int end = rowStart[row + 1]; i < end; i++) {
        sum += weight[i] * in[offset + column[i]];
      }
      out[row] = sum;
    }
  }

  /** Adds the transposed map of {@code in} to the vector that starts at {@code out[offset]}. */
  public void addTransposed(double[] in, double[] out, int offset) {
    for (int row = 0; row < rows(); row++) {
      double value = in[row];
      if (value != 0) {
        for (int i = rowStart[row], end = rowStart[row + 1]; i < end; i++) {
          out[offset + column[i]] += weight[i] * value;
        }
      }
    }
  }
}
