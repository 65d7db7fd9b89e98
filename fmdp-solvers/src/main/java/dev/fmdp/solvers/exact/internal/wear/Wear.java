package dev.fmdp.solvers.exact.internal.wear;

/** The expectation over wear, in every state after acting. */
public interface Wear {
  /** A cost of one component's state. */
  @FunctionalInterface
  interface ComponentCost {
    double of(int component, int state);
  }

  /** Sets {@code expected}, by state after acting, from {@code values}, by state at inspection. */
  void apply(double[] values, double discount, double[] expected);

  /** Returns the expected sum of the components' next costs, in each state after acting. */
  double[] expectedSum(ComponentCost cost);

  /** Returns the terms in its longest sum, if that is more than a few for each component. */
  default int terms() {
    return 0;
  }
}
