package dev.fmdp.solvers.internal.component;

/** Arithmetic on arrays. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
