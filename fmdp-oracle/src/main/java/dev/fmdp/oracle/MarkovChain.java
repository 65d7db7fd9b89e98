package dev.fmdp.oracle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The costs of a Markov chain that is given as a dense matrix, by direct elimination. */
final class MarkovChain {
  /** A solution of g = P g and g + h = c + P h. */
  static final class GainAndBias {
    /** The long-run cost per epoch from each state, g. */
    final double[] gain;

    /** The bias h, which is 0 in one state of each recurrent class. */
    final double[] bias;

    GainAndBias(double[] gain, double[] bias) {
      this.gain = gain;
      this.bias = bias;
    }
  }

  private final double[][] transitions;
  private final double[] costs;
  private final int size;

  MarkovChain(double[][] transitions, double[] costs) {
    this.transitions = transitions;
    this.costs = costs;
    this.size = costs.length;
  }

  /** Solves v = c + discount P v. */
  double[] discountedCost(double discount) {
    return solve(discount, new BitSet(), costs, new double[size]);
  }

  /**
   * Works for any number of recurrent classes, periodic or not. By the renewal-reward theorem, a
   * class's gain is the expected cost of a tour from one of its states back to it, over the tour's
   * expected length. A transient state's gain is that of the class it ends in, in expectation.
   */
  GainAndBias averageCost() {
    BitSet anchors = oneOfEachRecurrentClass();
    double[] zeros = new double[size];
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    double[] costToReturn = solve(1, anchors, costs, zeros);
    double[] timeToReturn = solve(1, anchors, ones, zeros);
    double[] classGain = new double[size];
    anchors.stream()
        .forEach(
            x ->
                classGain[x] =
                    (costs[x] + dot(transitions[x], costToReturn))
                        / (1 + dot(transitions[x], timeToReturn)));
    double[] gain = solve(1, anchors, zeros, classGain);
    double[] excess = IntStream.range(0, size).mapToDouble(x -> costs[x] - gain[x]).toArray();
    return new GainAndBias(gain, solve(1, anchors, excess, zeros));
  }

  /**
   * Removes the state that is likeliest to be left, and sends its arrivals on to where it leads,
   * until none can be left. What remains of each class is a state that it often visits. Tours from
   * a rare one would be so long that the bias, a sum of differences along them, had no digits left.
   */
  private BitSet oneOfEachRecurrentClass() {
    double[][] rows = Arrays.stream(transitions).map(double[]::clone).toArray(double[][]::new);
    BitSet kept = new BitSet();
    kept.set(0, size);
    double[] leaves = new double[size];
    Arrays.setAll(leaves, x -> leaving(rows[x], x));
    while (true) {
      int gone = kept.stream().reduce((x, y) -> leaves[y] > leaves[x] ? y : x).orElseThrow();
      if (leaves[gone] == 0) {
        return kept;
      }
      kept.clear(gone);
      for (int x : kept.stream().filter(each -> rows[each][gone] > 0).toArray()) {
        double share = rows[x][gone] / leaves[gone];
        for (int y = 0; y < size; y++) {
          rows[x][y] += share * rows[gone][y];
        }
        rows[x][gone] = 0;
        leaves[x] = leaving(rows[x], x);
      }
    }
  }

  private static double leaving(double[] row, int own) {
    double sum = 0;
    for (int y = 0; y < row.length; y++) {
      sum += y == own ? 0 : row[y];
    }
    return sum;
  }

  /**
   * Solves v = c + discount P v, with v given in the {@code fixed} states, by Gauss-Jordan
   * elimination. Each pivot 1 - P(x, x) is taken as the sum of the chances of leaving x (Grassmann,
   * Taksar and Heyman), so nothing is subtracted and rare states keep their digits.
   */
  private double[] solve(double discount, BitSet fixed, double[] c, double[] given) {
    // Two more columns hold the chance of stopping, and the cost.
    int stop = size;
    int cost = size + 1;
    double[][] rows = new double[size][size + 2];
    for (int x = 0; x < size; x++) {
      for (int y = 0; y < size && !fixed.get(x); y++) {
        rows[x][y] = discount * transitions[x][y];
      }
      rows[x][stop] = fixed.get(x) ? 1 : 1 - discount;
      rows[x][cost] = fixed.get(x) ? given[x] : c[x];
    }
    for (int pivot = 0; pivot < size; pivot++) {
      double[] source = rows[pivot];
      double leaves = Arrays.stream(source, pivot + 1, cost).sum();
      for (int column = pivot + 1; column <= cost; column++) {
        source[column] /= leaves;
      }
      for (int row = 0; row < size; row++) {
        double factor = row == pivot ? 0 : rows[row][pivot];
        for (int column = pivot + 1; column <= cost && factor != 0; column++) {
          rows[row][column] += factor * source[column];
        }
      }
    }
    return Arrays.stream(rows).mapToDouble(row -> row[cost]).toArray();
  }

  static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
