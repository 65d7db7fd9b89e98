package dev.fmdp.solvers.bounds.internal.factors;

import java.util.ArrayList;
import java.util.List;

/** What the choices of a {@link FactorGraph} cost and use, so that they can be priced. */
public final class Charges {
  /**
   * One choice's part.
   *
   * @param spend what it spends beside any set-up
   * @param groups what it adds to the count of groups that pay a set-up
   */
  public record Charge(double cost, boolean acts, double spend, int groups) {
    /** One group's set-up, for a trellis to add or subtract. */
    public static final Charge SETUP = new Charge(0, false, 0, 1);
  }

  private final List<Charge> all = new ArrayList<>();

  /** Adds a block of charges. */
  public FactorGraph.Block add(List<Charge> charges) {
    all.addAll(charges);
    return new FactorGraph.Block(FactorGraph.Source.CHARGES, all.size() - charges.size());
  }

  public List<Charge> all() {
    return all;
  }
}
