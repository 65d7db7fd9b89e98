package dev.fmdp.solvers.bounds.internal.ascent;

/** A concave function of a point, smoothed at a temperature, for {@link Lbfgs} to climb. */
public interface Smoothed {
  /**
   * Returns the function's value, and fills in its gradient, which is each parameter's flow in
   * minus its flow out. {@code traffic} gets the sum of the two, which over the temperature is near
   * the curvature.
   */
  double smoothed(double[] point, double temperature, float[] gradient, float[] traffic);

  /** Returns the bound that a point proves, with no smoothing. */
  double proven(double[] point);

  /**
   * Sets {@code out} to a vector over an estimate of the curvature at this traffic. It may be the
   * same array.
   */
  void soften(float[] vector, float[] traffic, float[] out);
}
