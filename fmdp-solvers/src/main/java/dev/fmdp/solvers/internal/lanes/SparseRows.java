package dev.fmdp.solvers.internal.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A sparse matrix whose rows are short. Rows of equal length are kept together, so that the loop
 * over a row has no branch to mispredict. Immutable.
 */
public final class SparseRows {
  /** An entry of the matrix. */
  public record Entry(int row, int column, double weight) {
    public Entry transposed() {
      return new Entry(column, row, weight);
    }
  }

  /** The rows of one length, with their entries row after row. */
  private static final class Group {
    int length;
    int[] rows = {};
    int[] columns = {};
    double[] weights = {};
  }

  private final Group[] groups;

  public SparseRows(int rows, List<Entry> entries) {
    int[] lengths = new int[rows];
    entries.forEach(entry -> lengths[entry.row]++);
    Map<Integer, Group> byLength = new TreeMap<>();
    int[] filled = new int[rows];
    for (int length : Arrays.stream(lengths).distinct().toArray()) {
      Group group = new Group();
      group.length = length;
      group.rows = IntStream.range(0, rows).filter(row -> lengths[row] == length).toArray();
      group.columns = new int[group.rows.length * length];
      group.weights = new double[group.columns.length];
      for (int i = 0; i < group.rows.length; i++) {
        filled[group.rows[i]] = i * length;
      }
      byLength.put(length, group);
    }
    for (Entry entry : entries) {
      Group group = Objects.requireNonNull(byLength.get(lengths[entry.row]));
      group.columns[filled[entry.row]] = entry.column;
      group.weights[filled[entry.row]++] = entry.weight;
    }
    groups = byLength.values().toArray(Group[]::new);
  }

  /**
   * Sets the first rows of {@code out} to this matrix times {@code in}, in each of the {@link
   * Lanes}.
   */
  public void multiply(double[][] in, double[][] out, int lanes) {
    for (Group group : groups) {
      int[] at = group.columns;
      double[] by = group.weights;
      for (int i = 0, entry = 0; i < group.rows.length; i++) {
        double[] row = out[group.rows[i]];
        int end = entry + group.length;
        // Two terms to a loop, after one alone if their number is odd.
        if (group.length == 0) {
          Arrays.fill(row, 0, lanes, 0);
        } else if (group.length % 2 == 1) {
          Lanes.set(row, by[entry], in[at[entry]], lanes);
          entry++;
        } else {
          Lanes.set(row, by[entry], in[at[entry]], by[entry + 1], in[at[entry + 1]], lanes);
          entry += 2;
        }
        for (; entry < end; entry += 2) {
          Lanes.add(row, by[entry], in[at[entry]], by[entry + 1], in[at[entry + 1]], lanes);
        }
      }
    }
  }

  /** Does the same for one vector. */
  public void multiply(double[] in, double[] out) {
    for (Group group : groups) {
      multiply(group, in, out);
    }
  }

  private static void multiply(Group group, double[] in, double[] out) {
    int[] at = group.columns;
    double[] by = group.weights;
    for (int i = 0, entry = 0; i < group.rows.length; i++) {
      double sum = 0;
      for (int end = entry + group.length; entry < end; entry++) {
        sum += by[entry] * in[at[entry]];
      }
      out[group.rows[i]] = sum;
    }
  }
}
