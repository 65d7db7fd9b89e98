package dev.fmdp.solvers.internal.lp;

import dev.fmdp.solvers.internal.component.Vectors;
import dev.fmdp.solvers.internal.costs.Rounding;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * The master problem of the boxstep method (Marsten, Hogan and Blankenship, 1975): the constraints
 * found so far, solved by ojAlgo within a box. The first variable has no box, and a positive
 * coefficient in every constraint, so any values of the others can be made feasible by lowering it.
 */
public final class BoxLp {
  /** An optimum rests on one constraint for each variable; spare ones save finding them again. */
  private static final int CUTS_PER_VARIABLE = 2;

  private static final int SPARE_CUTS = 40;

  /** Far more pivots than a sound LP of this size takes, so that a cycling one ends. */
  private static final int MOST_PIVOTS = 5000;

  /** The error allowed to ojAlgo for each variable, once all are scaled to about 1. */
  private static final double FEASIBLE = 1e-6;

  static {
    // Otherwise ojAlgo writes a notice about the hardware to standard output.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Cut(double[] row, double limit) {
    /** Returns how far the first variable could rise from a point. */
    double slack(double[] point) {
      return (limit - Vectors.dot(row, point)) / row[0];
    }
  }

  private final double[] objective;
  private final Map<Object, Cut> cuts = new LinkedHashMap<>();

  /** Maximises this objective, whose first coefficient is positive. */
  public BoxLp(double[] objective) {
    this.objective = objective;
  }

  /** Adds the constraint {@code row . variables <= limit}, unless one with this key is there. */
  public void add(Object key, Supplier<double[]> row, double limit) {
    cuts.computeIfAbsent(key, unseen -> new Cut(row.get(), limit));
  }

  /**
   * Returns the best point between two corners round a feasible centre, or nothing if ojAlgo fails.
   */
  public Optional<double[]> solve(double[] centre, double[] low, double[] high) {
    int size = objective.length;
    double[] corner = low.clone();
    corner[0] += leastSlack(corner);
    // Each variable goes from 0 to 1 across the box, and the first in units of the tightest
    // constraint's rise over it, so the LP is well scaled whatever the costs.
    double[] widths = new double[size];
    double[] tightest =
        Collections.min(cuts.values(), Comparator.comparingDouble(cut -> cut.slack(centre))).row;
    for (int i = 1; i < size; i++) {
      widths[i] = high[i] - low[i];
      widths[0] += Math.abs(tightest[i]) * widths[i] / tightest[0];
    }
    if (widths[0] == 0) {
      widths[0] = Math.max(Double.MIN_NORMAL, Math.abs(centre[0] - corner[0]));
    }
    double[] upper = new double[size];
    Arrays.setAll(upper, i -> i == 0 ? Double.POSITIVE_INFINITY : 1);
    double[] costs = Arrays.stream(scaled(objective, widths)).map(weight -> -weight).toArray();
    LinearSolver.Builder lp = LinearSolver.newBuilder(costs).lower(0.0).upper(upper);
    // The best point may need the first variable below the corner's, by as much as the box can move
    // it.
    double drop =
        cuts.values().stream()
            .mapToDouble(
                cut ->
                    Arrays.stream(scaled(cut.row, widths), 1, size)
                        .map(each -> Math.max(0, each))
                        .sum())
            .max()
            .orElseThrow();
    corner[0] -= drop * widths[0];
    cuts.values()
        .forEach(cut -> lp.inequality(cut.slack(corner) / widths[0], scaled(cut.row, widths)));
    Optimisation.Options options = new Optimisation.Options();
    options.iterations_abort = MOST_PIVOTS;
    Optimisation.Result result = lp.build(options).solve();
    double[] point = new double[size];
    Arrays.setAll(
        point, i -> corner[i] + widths[i] * Math.max(0, Math.min(upper[i], result.doubleValue(i))));
    double excess = -leastSlack(point);
    if (!result.getState().isOptimal()
        || !(excess <= FEASIBLE * size * widths[0] + Rounding.SHARE * Math.abs(point[0]))) {
      return Optional.empty();
    }
    point[0] -= excess;
    forgetSlackest(centre, point);
    return Optional.of(point);
  }

  /**
   * Returns a row for the scaled variables, with a first coefficient of 1 and no traces of
   * rounding.
   */
  private static double[] scaled(double[] row, double[] widths) {
    return IntStream.range(0, row.length)
        .mapToDouble(i -> row[i] * widths[i] / row[0] / widths[0])
        .map(each -> Math.abs(each) < Rounding.SHARE ? 0 : each)
        .toArray();
  }

  private double leastSlack(double[] point) {
    return cuts.values().stream().mapToDouble(cut -> cut.slack(point)).min().orElseThrow();
  }

  private void forgetSlackest(double[] centre, double[] point) {
    Map<Object, Double> slacks = new LinkedHashMap<>();
    cuts.forEach((key, cut) -> slacks.put(key, Math.min(cut.slack(centre), cut.slack(point))));
    slacks.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .skip((long) CUTS_PER_VARIABLE * objective.length + SPARE_CUTS)
        .forEach(slack -> cuts.remove(slack.getKey()));
  }
}
