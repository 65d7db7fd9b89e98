package dev.fmdp.solvers;

import dev.fmdp.solvers.internal.statistics.CostEstimate;
import java.util.List;
import java.util.stream.Stream;

/** A policy's cost, whether its interval can be trusted, and how it compares. Immutable. */
public final class Evaluation {
  private final CostEstimate estimate;

  Evaluation(CostEstimate estimate) {
    this.estimate = estimate;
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
