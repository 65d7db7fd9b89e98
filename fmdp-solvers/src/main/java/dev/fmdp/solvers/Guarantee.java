package dev.fmdp.solvers;

/** What a solver's result can be trusted for, the strongest first. */
public enum Guarantee {
  /** The policy is optimal, to a proven error. */
  OPTIMAL,
  /** A proven lower bound from the start, as tight as the solver can make it, shows the gap. */
  BOUNDED,
  /** The policy comes from approximate values, and nothing is proven. */
  APPROXIMATE,
  /** A simple rule, with its parameters chosen for the model. Plans are compared with it. */
  TUNED_RULE,
  /** A simple rule with nothing to choose. Plans are compared with it. */
  FIXED_RULE;

  /** Returns whether this is one of the two kinds of rule. */
  public boolean isRule() {
    return this == TUNED_RULE || this == FIXED_RULE;
  }
}
