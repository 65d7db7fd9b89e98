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
  private final double leftAlone;
  private final double total;

  EpochCost(List<Run> runs, double leftAlone, double total) {
    this.runs = runs;
    this.leftAlone = leftAlone;
    this.total = total;
  }

  /** Returns the runs of acting neighbours. */
  public List<Run> runs() {
    return runs;
  }

  /** Returns the cost of all set-ups. */
  public double setups() {
    return runs.stream().mapToDouble(Run::setup).sum();
  }

  /** Returns the cost of all that is done, set-ups included. */
  public double maintenance() {
    return runs.stream().mapToDouble(Run::cost).sum();
  }

  /** Returns what the components that take no action cost, such as for standing failed. */
  public double leftAlone() {
    return leftAlone;
  }

  /** Returns the epoch's whole cost. */
  public double total() {
    return total;
  }
}
