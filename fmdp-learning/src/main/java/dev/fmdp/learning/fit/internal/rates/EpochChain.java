package dev.fmdp.learning.fit.internal.rates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Wear epoch by epoch, as a model has it. With q(i) the sum of the rates q(i, j), a component stays
 * in i for an epoch with chance exp(-q(i)), and otherwise makes one jump, to j with chance q(i, j)
 * / q(i). Unlike exp(Q), this can match any table without neighbours, such as one in which no state
 * is ever skipped. The {@code none} options act between the epochs.
 *
 * <p>The derivatives come from a forward and a backward pass.
 */
final class EpochChain implements WearChain {
  private final double[][] rates;
  private final double[] totals;
  private final double[][] idle;
  private final double[][] slopes;
  private final int size;

  // The last chance: the distribution at the start of each epoch, and the arguments.
  private final List<double[]> forward = new ArrayList<>();
  private int next;
  private double factor;
  private double epochs;

  /** {@code idle} has the outcome of each state's {@code none}. */
  EpochChain(double[][] rates, double[][] idle) {
    this.rates = rates;
    this.idle = idle;
    size = rates.length;
    totals = Arrays.stream(rates).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    slopes = new double[size][size];
  }

  /** The last epoch may be a part of one. */
  private double exposure(int epoch) {
    return factor * Math.min(1, epochs - epoch);
  }

  @Override
  public double chance(double[] start, int next, double factor, double epochs) {
    this.next = next;
    this.factor = factor;
    this.epochs = epochs;
    forward.clear();
    double[] now = start;
    for (int epoch = 0; epoch < epochs; epoch++) {
      forward.add(epoch == 0 ? now : afterIdling(now));
      now = afterWear(forward.get(epoch), exposure(epoch));
    }
    return now[next];
  }

  private double[] afterIdling(double[] before) {
    double[] after = new double[size];
    for (int from = 0; from < size; from++) {
      for (int to = 0; before[from] > 0 && to < size; to++) {
        after[to] += before[from] * idle[from][to];
      }
    }
    return after;
  }

  private double[] afterWear(double[] before, double exposure) {
    double[] after = new double[size];
    for (int from = 0; from < size; from++) {
      if (before[from] > 0) {
        double stays = Math.exp(-exposure * totals[from]);
        after[from] += before[from] * stays;
        for (int to = 0; totals[from] > 0 && to < size; to++) {
          after[to] += before[from] * (1 - stays) * rates[from][to] / totals[from];
        }
      }
    }
    return after;
  }

  @Override
  public double differentiate(double weight) {
    double byFactor = 0;
    // By the state after an epoch's wear, the weighted chance of ending in the next state.
    double[] onward = new double[size];
    onward[next] = weight;
    for (int epoch = forward.size() - 1; epoch >= 0; epoch--) {
      double exposure = exposure(epoch);
      double[] before = onward.clone();
      for (int from = 0; from < size; from++) {
        double here = forward.get(epoch)[from];
        if (here > 0 && totals[from] > 0) {
          double stays = Math.exp(-exposure * totals[from]);
          double ifJumps = dot(rates[from], onward) / totals[from];
          double byTotal = -exposure * stays * (onward[from] - ifJumps);
          for (int to = 0; to < size; to++) {
            slopes[from][to] +=
                here * (byTotal + (1 - stays) * (onward[to] - ifJumps) / totals[from]);
          }
          byFactor += here * totals[from] * byTotal;
          before[from] = stays * onward[from] + (1 - stays) * ifJumps;
        }
      }
      for (int state = 0; epoch > 0 && state < size; state++) {
        onward[state] = dot(idle[state], before);
      }
    }
    return byFactor;
  }

  static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  @Override
  public double[][] slopes() {
    return slopes;
  }
}
