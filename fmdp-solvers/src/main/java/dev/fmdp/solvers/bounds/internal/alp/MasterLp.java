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
  private static final int IDLE_ROUNDS = 8;
  private static final double FEASIBLE = 1e-6;

  static {
    // Otherwise ojAlgo writes a notice about the hardware to standard output.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  private static final class Cut {
    final double[] row;
    final double limit;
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
        if (Math.abs(cut.row[i]) > 1e-13) {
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
    if (cuts.size() > 3 * objective.length + 50) {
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
