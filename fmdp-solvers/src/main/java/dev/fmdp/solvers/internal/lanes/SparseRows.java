package dev.fmdp.solvers.internal.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A sparse matrix in compressed rows. Immutable. */
public final class SparseRows {
  /** An entry of the matrix. */
  public record Entry(int row, int column, double weight) {
    public Entry transposed() {
      return new Entry(column, row, weight);
    }
  }

  /** By row, its first entry; and last the number of entries. */
  private final int[] first;

  private final int[] columns;
  private final double[] weights;

  /** A row keeps its entries in the order given. */
  public SparseRows(int rows, List<Entry> entries) {
    first = new int[rows + 1];
    columns = new int[entries.size()];
    weights = new double[columns.length];
    entries.forEach(entry -> first[entry.row + 1]++);
    Arrays.setAll(first, row -> row == 0 ? 0 : first[row - 1] + first[row]);
    int[] next = first.clone();
    for (Entry entry : entries) {
      columns[next[entry.row]] = entry.column;
      weights[next[entry.row]++] = entry.weight;
    }
  }

  public int rows() {
    return first.length - 1;
  }

  public List<Entry> row(int row) {
    return IntStream.range(first[row], first[row + 1])
        .mapToObj(i -> new Entry(row, columns[i], weights[i]))
        .toList();
  }

  /** Returns a row times the vector that starts at {@code base}. */
  public double times(int row, double[] vector, int base) {
    double sum = 0;
    for (int i = first[row], end = first[row + 1]; i < end; i++) {
      sum += weights[i] * vector[base + columns[i]];
    }
    return sum;
  }

  /** Sets {@code out} to the same in each of the {@link Lanes}, with up to four terms to a loop. */
  public void times(int row, double[][] vector, int base, double[] out, int lanes) {
    int end = first[row + 1];
    int i = first[row];
    if (end - i <= 2) {
      Lanes.sum(
          out,
          weight(i, end),
          term(i, end, vector, base),
          weight(i + 1, end),
          term(i + 1, end, vector, base),
          lanes);
      return;
    }
    double factor = weights[i];
    for (double[] sum = vector[base + columns[i++]]; i < end; i += 3, factor = 1, sum = out) {
      Lanes.sum(
          out,
          factor,
          sum,
          weights[i],
          term(i, end, vector, base),
          weight(i + 1, end),
          term(i + 1, end, vector, base),
          weight(i + 2, end),
          term(i + 2, end, vector, base),
          lanes);
    }
  }

  private double weight(int entry, int end) {
    return entry < end ? weights[entry] : 0;
  }

  private double[] term(int entry, int end, double[][] vector, int base) {
    return entry < end ? vector[base + columns[entry]] : Lanes.ZEROS;
  }
}
