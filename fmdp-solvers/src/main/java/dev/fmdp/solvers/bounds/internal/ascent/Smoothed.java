package dev.fmdp.solvers.bounds.internal.ascent;

/** A concave function of a point, smoothed at a temperature, for {@link Lbfgs} to climb. */
public interface Smoothed {
  /**
   * Returns the function's value, and fills in its gradient, which is each parameter's flow in
   * minus its flow out. {@code traffic} gets the sum of the two, which over the temperature is near
   * the curvature.
   */
  double smoothed(double[] point, double temperature, double[] gradient, double[] traffic);

  /** Returns the bound that a point proves, with no smoothing. */
  double proven(double[] point);

  /**
   * Factors an estimate of the curvature at the point last smoothed, as L D L'. {@code pivots}
   * comes in as 1 / traffic and leaves as 1 / D. By default L is the identity.
   */
  default void factorCurvature(float[] pivots) {}

  /** Multiplies a vector by the inverse of L. */
  default void solveLower(float[] vector) {}

  /** Multiplies a vector by the inverse of L'. */
  default void solveUpper(float[] vector) {}
}
