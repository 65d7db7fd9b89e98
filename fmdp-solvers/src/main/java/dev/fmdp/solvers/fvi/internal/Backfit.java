package dev.fmdp.solvers.fvi.internal;

import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.network.Links;
import java.util.List;

/**
 * Fits a sum over components and links to the <em>differences</em> of a function: in each sampled
 * state, how it changes when one component alone is put in each other state. A difference involves
 * only that component's terms, so each sample gives an equation for every component, and a few
 * hundred states do at any size. The regressions share their link terms, and are solved by
 * backfitting.
 */
final class Backfit {
  private static final int SWEEPS = 4;

  /** A link's weight is shrunk as if this many more samples had shown no effect. */
  private static final double RIDGE = 1;

  private final Links links;
  private final int n;
  private final int samples;
  private final boolean fitsLinks;

  /** By component: its state in each sample, and the number of samples in each state. */
  private final byte[][] states;

  private final int[][] counts;

  /** By component, then its state and the sample: the target, and later what the fit leaves. */
  private final float[][] residuals;

  Backfit(Links links, List<State> sample, boolean fitsLinks) {
    this.links = links;
    this.fitsLinks = fitsLinks;
    n = links.model().stateCount();
    samples = sample.size();
    states = new byte[links.model().size()][samples];
    counts = new int[states.length][n];
    residuals = new float[states.length][(n - 1) * samples];
    for (int i = 0; i < samples; i++) {
      for (int k = 0; k < states.length; k++) {
        states[k][i] = (byte) sample.get(i).get(k);
        counts[k][states[k][i]]++;
      }
    }
  }

  /**
   * Records a function's values, up to a constant, with one component of a sample in each state.
   */
  void observe(int sample, int component, double[] byState) {
    for (int state = 0; state < n - 1; state++) {
      residuals[component][state * samples + sample] = (float) (byState[state] - byState[n - 1]);
    }
  }

  /**
   * Returns the fit to what was observed, from the link terms of {@code earlier}. The best state's
   * terms are 0.
   */
  double[] fit(double[] earlier) {
    double[] weights = new double[earlier.length];
    double[] step = new double[n * n];
    for (int sweep = 0; sweep <= SWEEPS && fitsLinks; sweep++) {
      for (int link = 0; link < links.count(); link++) {
        if (sweep == 0) {
          interaction(earlier, link, step);
        } else {
          improve(weights, link, step);
        }
        move(weights, link, step);
      }
    }
    for (int k = 0; k < states.length; k++) {
      for (int state = 0; state < n - 1; state++) {
        double sum = 0;
        for (int i = 0; i < samples; i++) {
          sum += residuals[k][state * samples + i];
        }
        weights[links.componentAt(k) + state] = sum / samples;
      }
    }
    return weights;
  }

  /** Returns the part of a link's table that its ends' own terms cannot hold. */
  private void interaction(double[] weights, int link, double[] table) {
    int first = links.linkAt(link);
    int best = n - 1;
    for (int s = 0; s < best; s++) {
      for (int t = 0; t < best; t++) {
        table[s * n + t] =
            weights[first + s * n + t]
                - weights[first + s * n + best]
                - weights[first + best * n + t]
                + weights[first + best * n + best];
      }
    }
  }

  /**
   * Each end estimates a weight as a difference of mean residuals, and the two are pooled by
   * precision.
   */
  private void improve(double[] weights, int link, double[] step) {
    int lower = links.end(link, 0);
    int higher = links.end(link, 1);
    double[] byLower = meanResiduals(lower, higher);
    double[] byHigher = meanResiduals(higher, lower);
    int best = n - 1;
    for (int s = 0; s < best; s++) {
      for (int t = 0; t < best; t++) {
        double one = precision(higher, t);
        double other = precision(lower, s);
        step[s * n + t] =
            (one * (byLower[s * n + t] - byLower[s * n + best])
                    + other * (byHigher[t * n + s] - byHigher[t * n + best])
                    - RIDGE * weights[links.linkAt(link) + s * n + t])
                / (one + other + RIDGE);
      }
    }
  }

  private double precision(int component, int state) {
    double both = counts[component][state] + counts[component][n - 1];
    return both == 0 ? 0 : counts[component][state] * (counts[component][n - 1] / both);
  }

  /** Returns a component's mean residuals, by its state and then the other's. */
  private double[] meanResiduals(int component, int other) {
    double[] means = new double[n * n];
    for (int s = 0; s < n - 1; s++) {
      for (int i = 0; i < samples; i++) {
        means[s * n + states[other][i]] += residuals[component][s * samples + i];
      }
      for (int t = 0; t < n; t++) {
        means[s * n + t] /= Math.max(1, counts[other][t]);
      }
    }
    return means;
  }

  private void move(double[] weights, int link, double[] step) {
    int lower = links.end(link, 0);
    int higher = links.end(link, 1);
    for (int s = 0; s < n - 1; s++) {
      for (int i = 0; i < samples; i++) {
        residuals[lower][s * samples + i] -= (float) step[s * n + states[higher][i]];
        residuals[higher][s * samples + i] -= (float) step[states[lower][i] * n + s];
      }
    }
    for (int at = 0; at < step.length; at++) {
      weights[links.linkAt(link) + at] += step[at];
    }
  }
}
