package dev.fmdp.solvers.bounds.internal.alp;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** The constraints generated so far, solved by ojAlgo within a box, with its answers checked. */
final class MasterLp {
  /** A constraint that has been slack for more rounds than this may be dropped. */
  private static final int IDLE_ROUNDS = 8;

  // Slack constraints are dropped only once there are this many. A vertex rests on one for each
  // variable, and a few times that keeps the LP small without finding the same ones again.
  private static final int CUTS_PER_VARIABLE = 3;
  private static final int SPARE_CUTS = 50;

  /** The error allowed to ojAlgo for each variable, in units of the box's half-width. */
  private static final double FEASIBLE = 1e-6;

  /** A smaller coefficient is what rounding left of a 0, and would make a poor pivot. */
  private static final double ZERO = 1e-13;

  static {
    // Otherwise ojAlgo writes a notice about the hardware to standard output.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  private static final class Cut {
    final double[] row;
    final double limit;

    /** The rounds since it was last tight. */
    int idle;

    Cut(double[] row, double limit) {
      this.row = row;
      this.limit = limit;
    }
  }

  private final double[] objective;
  private final Map<Object, Cut> cuts = new LinkedHashMap<>();

  MasterLp(double[] objective) {
    this.objective = objective;
  }

  /** Adds the constraint {@code row . variables <= limit}, unless one with this key is there. */
  void add(Object key, Supplier<double[]> row, double limit) {
    cuts.computeIfAbsent(key, unseen -> new Cut(row.get(), limit)).idle = 0;
  }

  /**
   * Maximises the objective with each variable but the first within {@code reach} of {@code
   * centre}, which must be feasible. Returns nothing if ojAlgo fails, or if its answer breaks a
   * constraint.
   */
  Optional<double[]> solve(double[] centre, double reach) {
    // Measured from the centre in units of the reach, the LP is well scaled whatever the costs.
    ExpressionsBasedModel lp = new ExpressionsBasedModel();
    lp.addVariable().weight(objective[0]);
    for (int i = 1; i < objective.length; i++) {
      lp.addVariable().weight(objective[i]).lower(-1).upper(1);
    }
    for (Cut cut : cuts.values()) {
      Expression constraint =
          lp.addExpression().upper(Math.max(0, cut.limit - dot(cut.row, centre)) / reach);
      for (int i = 0; i < objective.length; i++) {
        if (Math.abs(cut.row[i]) > ZERO) {
          constraint.set(i, cut.row[i]);
        }
      }
    }
    Optimisation.Result result = lp.maximise();
    if (!result.getState().isOptimal()) {
      return Optional.empty();
    }
    double[] point =
        IntStream.range(0, objective.length)
            .mapToDouble(i -> centre[i] + reach * result.doubleValue(i))
            .toArray();
    boolean feasible = true;
    for (Cut cut : cuts.values()) {
      double slack = (cut.limit - dot(cut.row, point)) / reach;
      feasible &= slack > -FEASIBLE * objective.length;
      cut.idle = slack < FEASIBLE ? 0 : cut.idle + 1;
    }
    if (cuts.size() > CUTS_PER_VARIABLE * objective.length + SPARE_CUTS) {
      cuts.values().removeIf(cut -> cut.idle > IDLE_ROUNDS);
    }
    return feasible ? Optional.of(point) : Optional.empty();
  }

  static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
