package dev.fmdp.learning.estimate;

import dev.fmdp.learning.estimate.internal.Dirichlet;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.InvalidInputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/**
 * A wear table of one radius, estimated from counts.
 *
 * <p>Each window's row has a Dirichlet prior centred on the row of the window one place narrower,
 * so a window seen rarely borrows from that one. The prior's strength at each radius is the one
 * with the greatest marginal likelihood. At radius 0 the prior spreads one transition over staying
 * and getting worse: an improvement has a chance only where it was counted.
 *
 * <p>It reads the counts when asked, so make a new one after they change.
 */
public final class WearEstimate {
  private final WindowCounts counts;
  private final double[] strengths;

  private WearEstimate(WindowCounts counts, int radius) {
    this.counts = counts;
    strengths = new double[radius + 1];
    strengths[0] = 1;
    Map<WindowNode, double[]> rows = new LinkedHashMap<>();
    for (int state = 0; state < counts.stateCount(); state++) {
      rows.put(counts.centre(state), Dirichlet.mean(centreWeights(state)));
    }
    for (int level = 1; level <= radius; level++) {
      strengths[level] = likeliestStrength(rows);
      rows = widen(rows, strengths[level]);
    }
  }

  /** Returns the estimate at a radius up to the counts' largest. */
  public static WearEstimate of(WindowCounts counts, int radius) {
    if (radius < 0 || radius > counts.maxRadius()) {
      throw new InvalidInputException(
          "the radius must be from 0 to " + counts.maxRadius() + ", not " + radius);
    }
    return new WearEstimate(counts, radius);
  }

  /** Returns the radius. */
  public int radius() {
    return strengths.length - 1;
  }

  /** Returns the posterior mean of every row. */
  public Degradation table() {
    return tabulate(Dirichlet::mean);
  }

  /** Returns a table drawn from the posterior. A window never seen takes the narrower draw. */
  public Degradation draw(RandomGenerator random) {
    return tabulate(weights -> Dirichlet.draw(weights, random));
  }

  /** Returns some windows' rows of the {@link #table}. */
  public List<double[]> rows(List<int[]> windows) {
    return windows.stream().map(rowsBy(Dirichlet::mean)).map(double[]::clone).toList();
  }

  /** Returns some windows' rows of one {@link #draw}, without the cost of the others. */
  public List<double[]> drawRows(List<int[]> windows, RandomGenerator random) {
    return windows.stream().map(rowsBy(weights -> Dirichlet.draw(weights, random))).toList();
  }

  /**
   * Returns the mean negative log likelihood, in nats, of other transitions; NaN if there are none.
   * Every radius scores all of them: where a neighbour is unknown, the narrower row predicts.
   */
  public double logLoss(WindowCounts heldOut) {
    double loss = 0;
    for (int state = 0; state < counts.stateCount(); state++) {
      double[] weights = centreWeights(state);
      WindowNode scored = heldOut.centre(state);
      // An improvement that only the held-out data have would otherwise cost infinity.
      for (int to = state + 1; to < weights.length; to++) {
        weights[to] += weights[to] == 0 && scored.counts[to] > 0 ? 1.0 / weights.length : 0;
      }
      double[] row = Dirichlet.mean(weights);
      loss += loss(scored, row) + lossChange(counts.centre(state), scored, row, 1);
    }
    return loss / heldOut.transitions(0);
  }

  /** Returns what the rows from {@code level} outwards add to the loss of the narrower row. */
  private double lossChange(WindowNode fitted, WindowNode scored, double[] row, int level) {
    double change = 0;
    for (int before = 0; before < row.length && level <= radius(); before++) {
      for (int after = 0; after < row.length; after++) {
        WindowNode widerFitted = fitted.wider(before, after);
        WindowNode widerScored = scored.wider(before, after);
        if (widerFitted != null && widerScored != null) {
          double[] wider =
              Dirichlet.mean(Dirichlet.posterior(row, strengths[level], widerFitted.counts));
          change += loss(widerScored, wider) - loss(widerScored, row);
          change += lossChange(widerFitted, widerScored, wider, level + 1);
        }
      }
    }
    return change;
  }

  private static double loss(WindowNode scored, double[] row) {
    double loss = 0;
    for (int to = 0; to < row.length; to++) {
      loss -= scored.counts[to] > 0 ? scored.counts[to] * Math.log(row[to]) : 0;
    }
    return loss;
  }

  private double[] centreWeights(int state) {
    double[] prior = new double[counts.stateCount()];
    Arrays.fill(prior, 0, state + 1, 1.0 / (state + 1));
    return Dirichlet.posterior(prior, strengths[0], counts.centre(state).counts);
  }

  /** Empirical Bayes: returns the strength under which the next wider windows are likeliest. */
  private static double likeliestStrength(Map<WindowNode, double[]> rows) {
    double likeliest = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (double strength : Dirichlet.STRENGTHS) {
      double sum = 0;
      for (Map.Entry<WindowNode, double[]> middle : rows.entrySet()) {
        for (WindowNode cell : middle.getKey().extensions(1)) {
          sum += Dirichlet.logMarginal(cell.counts, middle.getValue(), strength);
        }
      }
      if (sum >= best) {
        best = sum;
        likeliest = strength;
      }
    }
    return likeliest;
  }

  private static Map<WindowNode, double[]> widen(Map<WindowNode, double[]> rows, double strength) {
    Map<WindowNode, double[]> wider = new LinkedHashMap<>();
    rows.forEach(
        (middle, row) -> {
          for (WindowNode cell : middle.extensions(1)) {
            wider.put(cell, Dirichlet.mean(Dirichlet.posterior(row, strength, cell.counts)));
          }
        });
    return wider;
  }

  private Degradation tabulate(UnaryOperator<double[]> rowOf) {
    return Degradation.of(counts.stateCount(), radius(), rowsBy(rowOf));
  }

  private Function<int[], double[]> rowsBy(UnaryOperator<double[]> rowOf) {
    int radius = radius();
    Map<WindowNode, double[]> rows = new HashMap<>();
    return window -> {
      WindowNode cell = counts.centre(window[radius]);
      double[] row =
          rows.computeIfAbsent(cell, centre -> rowOf.apply(centreWeights(window[radius])));
      for (int level = 1; level <= radius; level++) {
        cell = cell.wider(window[radius - level], window[radius + level]);
        if (cell == null) {
          break;
        }
        double[] weights = Dirichlet.posterior(row, strengths[level], cell.counts);
        row = rows.computeIfAbsent(cell, wider -> rowOf.apply(weights));
      }
      return row;
    };
  }
}
