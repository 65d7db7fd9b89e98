package dev.fmdp.model;

import java.util.List;

/** What one epoch costs, part by part. {@link Pricing#breakdown} makes it. */
public final class EpochCost {
  /**
   * Acting neighbours that share one set-up.
   *
   * @param components its components, in order
   * @param work the cost of their options
   * @param setup the cost of the set-up
   */
  public record Run(List<Integer> components, double work, double setup) {
    /** Returns the cost of the work and its set-up. */
    public double cost() {
      return work + setup;
    }
  }

  private final List<Run> runs;
  private final double visit;
  private final double leftAlone;
  private final double systemFailure;
  private final double total;
  private final double spend;

  EpochCost(
      List<Run> runs,
      double visit,
      double leftAlone,
      double systemFailure,
      double total,
      double spend) {
    this.runs = runs;
    this.visit = visit;
    this.leftAlone = leftAlone;
    this.systemFailure = systemFailure;
    this.total = total;
    this.spend = spend;
  }

  /** Returns the runs of acting neighbours. */
  public List<Run> runs() {
    return runs;
  }

  /** Returns the cost of all set-ups. */
  public double setups() {
    return runs.stream().mapToDouble(Run::setup).sum();
  }

  /** Returns the cost of the visit, which is 0 if nothing acts. */
  public double visit() {
    return visit;
  }

  /** Returns the cost of all that is done, set-ups and the visit included. */
  public double maintenance() {
    return runs.stream().mapToDouble(Run::cost).sum() + visit;
  }

  /** Returns what the components that take no action cost, such as for standing failed. */
  public double leftAlone() {
    return leftAlone;
  }

  /** Returns the cost of the system's failure, which is 0 if enough components work. */
  public double systemFailure() {
    return systemFailure;
  }

  /** Returns the epoch's whole cost: maintenance, what is left alone, and system failure. */
  public double total() {
    return total;
  }

  /** Returns what the epoch takes from its budget, set-ups and the visit included. */
  public double spend() {
    return spend;
  }
}
