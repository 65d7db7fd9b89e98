package dev.fmdp.solvers;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.solvers.internal.statistics.CostEstimate;
import dev.fmdp.solvers.internal.statistics.RunCosts;
import java.util.List;
import java.util.stream.Stream;

/** A policy's cost, whether its interval can be trusted, and how it compares. Immutable. */
public final class Evaluation {
  private final CostEstimate estimate;

  Evaluation(CostEstimate estimate) {
    this.estimate = estimate;
  }

  /** Returns a cost that was computed. */
  public static Evaluation exact(double cost) {
    return new Evaluation(CostEstimate.exact(cost));
  }

  /**
   * Returns the mean of two or more simulated runs, of which run i has the same luck for every
   * policy.
   *
   * @param allowance what to add to the half-width, for errors that the runs do not show
   * @param doubts why the interval cannot be trusted, as sentences for the user
   */
  public static Evaluation simulated(double[] runs, double allowance, List<String> doubts) {
    if (runs.length < 2) {
      throw new InvalidInputException("an interval needs two runs or more");
    }
    RunCosts costs = new RunCosts(runs);
    return new Evaluation(
        new CostEstimate(
            new Cost(costs.mean(), costs.halfWidth() + allowance, runs.length),
            costs,
            allowance,
            List.copyOf(doubts),
            List.of()));
  }

  /** Returns the cost and its interval. */
  public Cost cost() {
    return estimate.cost();
  }

  /**
   * Returns false if there is a sign that the interval does not hold the true cost 19 times in 20.
   * {@link #notes()} then says which.
   */
  public boolean isTrusted() {
    return estimate.doubts().isEmpty();
  }

  /** Returns sentences for the user: any reasons for doubt, and then remarks on the method. */
  public List<String> notes() {
    return Stream.concat(estimate.doubts().stream(), estimate.notes().stream()).toList();
  }

  /**
   * Returns how much less this policy costs than another, as a paired difference. Evaluate both in
   * one model, from one start and seed; with different seeds the interval is still true, but wider.
   */
  public Saving savingOver(Evaluation other) {
    return estimate.savingOver(other.estimate);
  }

  /**
   * Takes account of a proven lower bound. A cost below it is raised to it, and one that was
   * clearly below is no longer trusted. An exact cost that is clearly below is left as it is, and
   * the notes report a defect.
   */
  public Evaluation withLowerBound(double bound) {
    return new Evaluation(estimate.checkedAgainst(bound));
  }
}
