package dev.fmdp.solvers.exact.internal.space;

/**
 * Numbers the joint values of some components, the first the most significant. Values travel in an
 * array of digits with a place for every component of the system.
 */
public final class Grid {
  private final int[] components;
  private final int[] radices;
  private final double count;

  /** Creates the grid of {@code components}, where component k has {@code radixOf[k]} values. */
  public Grid(int[] components, int[] radixOf) {
    this.components = components.clone();
    radices = new int[components.length];
    double product = 1;
    for (int i = 0; i < components.length; i++) {
      radices[i] = radixOf[components[i]];
      product *= radices[i];
    }
    count = product;
  }

  /** Returns the number of joint values, however large. */
  public double count() {
    return count;
  }

  /** Returns the number of joint values, for a grid that is known to fit in an array. */
  public int size() {
    return (int) count;
  }

  /** Sets the digits of the grid's components to the joint value with this index. */
  public void assign(int index, int[] digits) {
    for (int i = components.length - 1, rest = index; i >= 0; rest /= radices[i--]) {
      digits[components[i]] = rest % radices[i];
    }
  }

  /** Returns the index of the joint value that the grid's components have in {@code digits}. */
  public int index(int[] digits) {
    int index = 0;
    for (int i = 0; i < components.length; i++) {
      index = index * radices[i] + digits[components[i]];
    }
    return index;
  }
}
