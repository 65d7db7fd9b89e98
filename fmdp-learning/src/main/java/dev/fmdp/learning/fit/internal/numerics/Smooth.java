package dev.fmdp.learning.fit.internal.numerics;

/** A function with a gradient. */
@FunctionalInterface
public interface Smooth {
  /** Returns the value at a point, and fills in the gradient there. */
  double at(double[] point, double[] gradient);
}
