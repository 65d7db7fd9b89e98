package dev.fmdp.benchmarks.race.internal;

import static dev.fmdp.internal.results.RaceFormat.ALLOWANCE;
import static dev.fmdp.internal.results.RaceFormat.BATCH;
import static dev.fmdp.internal.results.RaceFormat.BATCH_COST;
import static dev.fmdp.internal.results.RaceFormat.COST;
import static dev.fmdp.internal.results.RaceFormat.LOWER_BOUND;
import static dev.fmdp.internal.results.RaceFormat.SIMULATIONS;
import static dev.fmdp.internal.results.RaceFormat.TIME;

import dev.fmdp.benchmarks.Measurement;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a heat stands: its result, should it get no further.
 *
 * @param seconds the solver's time, or NaN
 * @param lowerBound the bound that it proved, or NaN
 */
record Standing(
    String outcome, String note, double seconds, double lowerBound, @Nullable TrueCost cost)
    implements Serializable {
  /**
   * A policy's cost.
   *
   * @param doubts why its interval cannot be trusted, or nothing
   * @param batches the means of consecutive batches of runs, by which two costs are paired
   */
  record TrueCost(
      double mean,
      double halfWidth,
      int simulations,
      double allowance,
      String doubts,
      List<Double> batches)
      implements Serializable {}

  /** Keeps a note, which may be a plugin's message, to one line of a table. */
  private static final int LONGEST_NOTE = 400;

  Standing {
    note = note.strip().replaceAll("[\\s\\p{Cntrl}]+", " ");
    note = note.length() > LONGEST_NOTE ? note.substring(0, LONGEST_NOTE) + "..." : note;
  }

  static Standing unsolved(String outcome, String note) {
    return new Standing(outcome, note, Double.NaN, Double.NaN, null);
  }

  Standing withOutcome(String outcome, String note) {
    return new Standing(outcome, note, seconds, lowerBound, cost);
  }

  Standing withCost(TrueCost cost) {
    return new Standing(outcome, note, seconds, lowerBound, cost);
  }

  List<Measurement> measurements(String objective) {
    List<Measurement> rows = new ArrayList<>();
    rows.add(Measurement.of(TIME, seconds, "s").withNote(note));
    if (Double.isFinite(lowerBound)) {
      rows.add(Measurement.of(LOWER_BOUND, lowerBound, objective));
    }
    if (cost != null) {
      rows.add(
          Measurement.of(COST, cost.mean(), objective)
              .withHalfWidth(cost.halfWidth())
              .withNote(cost.doubts()));
      rows.add(Measurement.of(SIMULATIONS, cost.simulations(), "runs"));
      rows.add(Measurement.of(ALLOWANCE, cost.allowance(), objective));
      for (int i = 0; i < cost.batches().size(); i++) {
        rows.add(Measurement.of(BATCH_COST, cost.batches().get(i), objective).at(BATCH, i + 1));
      }
    }
    return rows;
  }
}
