package dev.fmdp.learning.fit.internal.rates;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Wear in continuous time: the chances after a time t are exp(Q t), for the rates Q.
 *
 * <p>It is found by uniformisation. With L no less than any state's total rate, and R = I + Q / L,
 * exp(Q t) is the sum over m of Poisson(m; L t) R^m. No term is negative, so equal rates and rates
 * of 0 need no care; and the powers serve every t, so one entry costs a dozen multiplications. The
 * derivatives go back through the powers once, in reverse mode.
 */
final class ContinuousChain implements WearChain {
  /** The series ends when a term is at most this share of the sum. */
  private static final double PRECISION = 1e-11;

  /** Or is below this, for a chance that is 0. */
  private static final double NEGLIGIBLE = 1e-24;

  /** exp(-L t) underflows not far beyond this, so longer times are cut to it. */
  private static final double MOST_JUMPS = 600;

  /** A Poisson chance with that mean is negligible before this term. */
  private static final int MOST_TERMS = 1000;

  private final int size;
  private final double pace;
  private final DMatrixRMaj jump;
  private final DMatrixRMaj[] powers = new DMatrixRMaj[MOST_TERMS];
  private final DMatrixRMaj[] adjoints = new DMatrixRMaj[MOST_TERMS];
  private int known;

  // The last chance.
  private final double[] weights = new double[MOST_TERMS];
  private double[] start = {};
  private int next;
  private int terms;
  private double slope;

  ContinuousChain(double[][] rates) {
    size = rates.length;
    double[] totals = Arrays.stream(rates).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    pace = Math.max(Double.MIN_NORMAL, Arrays.stream(totals).max().orElseThrow());
    jump = new DMatrixRMaj(rates);
    CommonOps_DDRM.divide(jump, pace);
    for (int state = 0; state < size; state++) {
      jump.set(state, state, 1 - totals[state] / pace);
    }
  }

  private void reach(int power) {
    for (; known <= power; known++) {
      powers[known] =
          known == 0
              ? CommonOps_DDRM.identity(size)
              : CommonOps_DDRM.mult(powers[known - 1], jump, null);
      adjoints[known] = new DMatrixRMaj(size, size);
    }
  }

  @Override
  public double chance(double[] start, int next, double factor, double epochs) {
    this.start = start;
    this.next = next;
    double jumps = Math.min(MOST_JUMPS, pace * factor * epochs);
    double chance = 0;
    slope = 0;
    terms = 0;
    for (int from = 0; from < size; from++) {
      if (start[from] > 0) {
        int entry = from * size + next;
        double weight = Math.exp(-jumps);
        for (int m = 0; m <= jumps + 1 || weight > PRECISION * chance + NEGLIGIBLE; m++) {
          reach(m);
          weights[m] = weight;
          double term = start[from] * weight * powers[m].data[entry];
          chance += term;
          slope += (m - jumps) * term;
          weight *= jumps / (m + 1);
          terms = Math.max(terms, m + 1);
        }
      }
    }
    return chance;
  }

  @Override
  public double differentiate(double weight) {
    for (int from = 0; from < size; from++) {
      for (int m = 1; start[from] > 0 && m < terms; m++) {
        adjoints[m].data[from * size + next] += weight * start[from] * weights[m];
      }
    }
    return weight * slope;
  }

  @Override
  public double[][] slopes() {
    DMatrixRMaj byJump = new DMatrixRMaj(size, size);
    for (int m = known - 1; m > 0; m--) {
      CommonOps_DDRM.multAddTransA(powers[m - 1], adjoints[m], byJump);
      CommonOps_DDRM.multAddTransB(adjoints[m], jump, adjoints[m - 1]);
    }
    double[][] slopes = new double[size][size];
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        slopes[from][to] = (byJump.get(from, to) - byJump.get(from, from)) / pace;
      }
    }
    return slopes;
  }
}
