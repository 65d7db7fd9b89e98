package dev.fmdp.solvers.internal.lanes;

/**
 * One thread's room for rows of {@link Lanes}. It grows on demand, and keeps nothing when it does.
 */
public final class Rows {
  public double[][] rows = {};

  private int width;

  /** Returns at least so many rows of at least so many lanes. */
  public double[][] reserve(int count, int lanes) {
    if (rows.length < count || width < lanes) {
      width = Math.max(width, lanes);
      rows = new double[Math.max(count, rows.length)][width];
    }
    return rows;
  }
}
