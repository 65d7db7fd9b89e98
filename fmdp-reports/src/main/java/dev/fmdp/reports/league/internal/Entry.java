package dev.fmdp.reports.league.internal;

import static dev.fmdp.internal.results.ResultFormat.METHOD;
import static dev.fmdp.internal.results.ResultFormat.NOTE;

import dev.fmdp.internal.results.RaceFormat;
import dev.fmdp.reports.results.Estimate;
import dev.fmdp.reports.results.Observations;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one solver did on one system. A number that is not known is NaN.
 *
 * @param status one of the outcomes in {@link RaceFormat}
 * @param note why it stopped, refused or failed
 * @param simulations the runs behind the cost; 0 if it is exact or unknown
 * @param allowance the part of the half-width that the runs do not show
 * @param batches the mean costs of batches of runs, whose luck every solver shares
 * @param doubts why the cost's interval cannot be trusted, or nothing
 */
public record Entry(
    String solver,
    String status,
    String note,
    double seconds,
    double lowerBound,
    double cost,
    double halfWidth,
    int simulations,
    double allowance,
    List<Double> batches,
    String doubts) {
  /** Exact costs and proven bounds may differ by this share through rounding alone. */
  static final double ROUNDING = 1e-6;

  static Entry of(Observations rows) {
    Observations cost = rows.measure(RaceFormat.COST);
    return new Entry(
        rows.first(METHOD),
        rows.first(RaceFormat.OUTCOME),
        rows.measure(RaceFormat.TIME).first(NOTE),
        rows.measure(RaceFormat.TIME).firstValue(),
        rows.measure(RaceFormat.LOWER_BOUND).firstValue(),
        cost.firstValue(),
        cost.firstHalfWidth(),
        (int) rows.measure(RaceFormat.SIMULATIONS).firstValue(),
        rows.measure(RaceFormat.ALLOWANCE).firstValue(),
        rows.measure(RaceFormat.BATCH_COST).curve(RaceFormat.BATCH).values().stream()
            .map(Estimate::mean)
            .toList(),
        cost.first(NOTE));
  }

  public boolean hasCost() {
    return Double.isFinite(cost);
  }

  public boolean isExact() {
    return hasCost() && simulations == 0;
  }

  /** Returns whether it has a cost and kept to the time limit. */
  public boolean isRanked() {
    return hasCost() && List.of(RaceFormat.OK, RaceFormat.STOPPED).contains(status);
  }

  /** Returns the cost to rank by: one in doubt counts as the top of its interval. */
  double cautiousCost() {
    return doubts.isEmpty() ? cost : cost + halfWidth;
  }

  /** Returns whether the cost lies further below a bound than chance or rounding can explain. */
  boolean isClearlyBelow(double bound) {
    return cost + 2 * halfWidth < bound - ROUNDING * Math.abs(bound);
  }

  boolean pairsWith(Entry other) {
    return simulations == other.simulations
        && batches.size() > 1
        && batches.size() == other.batches.size();
  }

  /** Returns half the 95% interval of the difference in cost: paired where the runs allow it. */
  double differenceHalfWidth(Entry other) {
    if (!pairsWith(other)) {
      return halfWidth + other.halfWidth;
    }
    double[] differences =
        IntStream.range(0, batches.size())
            .mapToDouble(i -> batches.get(i) - other.batches.get(i))
            .toArray();
    return Estimate.ofSample(differences).halfWidth() + Math.hypot(allowance, other.allowance);
  }

  /** Raises a cost that is below a proven bound; if it is clearly below, it is also in doubt. */
  Entry atLeast(double bound, String prover) {
    if (!(cost < bound)) {
      return this;
    }
    double error = isClearlyBelow(bound) ? bound - cost : 0;
    String doubt =
        error == 0
            ? ""
            : " The simulation came out clearly below the bound from "
                + prover
                + ", which is shown in its place: it missed a rare, costly event, or that bound is"
                + " false.";
    return new Entry(
        solver,
        status,
        note,
        seconds,
        lowerBound,
        bound,
        halfWidth + error,
        simulations,
        allowance + error,
        batches,
        (doubts + doubt).strip());
  }

  /** Drops a bound that the exact cost of another solver's policy has shown to be false. */
  Entry refutedBy(Entry witness) {
    return new Entry(
        solver,
        status,
        note
            + "; its bound is false, being above the exact cost of the policy from "
            + witness.solver,
        seconds,
        Double.NaN,
        cost,
        halfWidth,
        simulations,
        allowance,
        batches,
        doubts);
  }
}
