package dev.fmdp.solvers.bounds.internal.factors;

import dev.fmdp.solvers.internal.lanes.Lanes;
import dev.fmdp.solvers.internal.lanes.SoftMath;
import dev.fmdp.solvers.internal.lanes.SparseRows;
import java.util.Arrays;

/**
 * One thread's working numbers for a chain of {@link Trellis}es, counted from the {@link #base} of
 * the step in hand. A node's scale, as {@link SoftMath} has it, is in the register after its own,
 * and its edges are the registers {@code from} up to {@code to}.
 */
abstract class Registers {
  int base;

  /** Makes room for this many registers, in each of so many lanes. */
  abstract void reserve(int count, int lanes);

  abstract double get(int register, int lane);

  abstract void fill(int register, double value);

  /** Reads a variable for each lane, at an offset from where its block starts. */
  abstract void load(int register, double[] variables, int[] starts, int offset);

  /** Writes a flow in the same way. */
  abstract void store(int register, float[] flows, int[] starts, int offset);

  /** Sets each of some registers to its row of a matrix times the registers. */
  abstract void sum(SparseRows matrix, int from, int to);

  abstract void minimum(int node, int from, int to);

  /** Replaces each edge's length by its Gibbs weight, and sets the node's scale to their sum. */
  abstract void weigh(int node, int from, int to, int[] sources, double temperature);

  /** Shares the node's chance among its edges, by their weights. */
  abstract void share(int node, int from, int to);

  /** Rounds away what would be a denormal float, on which some processors are slow. */
  private static float flow(double flow) {
    return (float) (flow + 1 - 1);
  }

  /** Registers for many like problems at once, each a row of {@link Lanes}. */
  static final class Wide extends Registers {
    private double[][] rows = {};
    private int lanes;

    @Override
    void reserve(int count, int lanes) {
      this.lanes = lanes;
      rows = rows.length < count ? Arrays.copyOf(rows, count) : rows;
      for (int i = 0; i < count; i++) {
        if (rows[i] == null || rows[i].length < lanes) {
          rows[i] = new double[lanes];
        }
      }
    }

    @Override
    double get(int register, int lane) {
      return rows[base + register][lane];
    }

    @Override
    void fill(int register, double value) {
      Arrays.fill(rows[base + register], 0, lanes, value);
    }

    @Override
    void load(int register, double[] variables, int[] starts, int offset) {
      double[] row = rows[base + register];
      for (int lane = 0; lane < starts.length; lane++) {
        row[lane] = variables[starts[lane] + offset];
      }
    }

    @Override
    void store(int register, float[] flows, int[] starts, int offset) {
      double[] row = rows[base + register];
      for (int lane = 0; lane < starts.length; lane++) {
        flows[starts[lane] + offset] = flow(row[lane]);
      }
    }

    @Override
    void sum(SparseRows matrix, int from, int to) {
      for (int row = from; row < to; row++) {
        matrix.times(row, rows, base, rows[base + row], lanes);
      }
    }

    @Override
    void minimum(int node, int from, int to) {
      SoftMath.minimum(rows, base + from, base + to, rows[base + node], lanes);
    }

    @Override
    void weigh(int node, int from, int to, int[] sources, double temperature) {
      fill(node + 1, 0);
      for (int edge = from; edge < to; edge++) {
        SoftMath.weigh(
            rows[base + edge],
            rows[base + sources[edge] + 1],
            rows[base + node],
            temperature,
            rows[base + node + 1],
            lanes);
      }
    }

    @Override
    void share(int node, int from, int to) {
      Lanes.divide(rows[base + node], rows[base + node + 1], lanes);
      for (int edge = from; edge < to; edge++) {
        Lanes.multiply(rows[base + edge], rows[base + node], lanes);
      }
    }
  }

  /**
   * Registers for one problem, where there are too few like it to repay a vectorised loop's start.
   */
  static final class Single extends Registers {
    private double[] values = {};

    @Override
    void reserve(int count, int lanes) {
      values = values.length < count ? new double[count] : values;
    }

    @Override
    double get(int register, int lane) {
      return values[base + register];
    }

    @Override
    void fill(int register, double value) {
      values[base + register] = value;
    }

    @Override
    void load(int register, double[] variables, int[] starts, int offset) {
      values[base + register] = variables[starts[0] + offset];
    }

    @Override
    void store(int register, float[] flows, int[] starts, int offset) {
      flows[starts[0] + offset] = flow(values[base + register]);
    }

    @Override
    void sum(SparseRows matrix, int from, int to) {
      for (int row = from; row < to; row++) {
        values[base + row] = matrix.times(row, values, base);
      }
    }

    @Override
    void minimum(int node, int from, int to) {
      double least = values[base + from];
      for (int edge = from + 1; edge < to; edge++) {
        least = Math.min(least, values[base + edge]);
      }
      values[base + node] = least;
    }

    @Override
    void weigh(int node, int from, int to, int[] sources, double temperature) {
      double coldness = 1 / temperature;
      double sum = 0;
      for (int edge = from; edge < to; edge++) {
        double weight =
            SoftMath.decay((values[base + edge] - values[base + node]) * coldness)
                * values[base + sources[edge] + 1];
        values[base + edge] = weight;
        sum += weight;
      }
      values[base + node + 1] = sum;
    }

    @Override
    void share(int node, int from, int to) {
      double chance = values[base + node] / values[base + node + 1];
      for (int edge = from; edge < to; edge++) {
        values[base + edge] *= chance;
      }
    }
  }
}
