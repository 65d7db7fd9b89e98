package dev.fmdp.solvers.exact.internal.space;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A probability distribution over indices, which lists only those that can occur. */
public final class Outcome {
  /** The distribution that is certain of index 0, and the unit of {@link #and}. */
  public static final Outcome UNIT = new Outcome(new int[] {0}, new double[] {1});

  private final int[] indices;
  private final double[] chances;

  private Outcome(int[] indices, double[] chances) {
    this.indices = indices;
    this.chances = chances;
  }

  /** Returns the distribution with these probabilities, by index. */
  public static Outcome of(double[] probabilities) {
    int[] indices = new int[probabilities.length];
    double[] chances = new double[probabilities.length];
    int size = 0;
    for (int index = 0; index < probabilities.length; index++) {
      if (probabilities[index] > 0) {
        indices[size] = index;
        chances[size++] = probabilities[index];
      }
    }
    return new Outcome(Arrays.copyOf(indices, size), Arrays.copyOf(chances, size));
  }

  /**
   * Returns the joint distribution with an independent last digit, which is below {@code radix}.
   */
  public Outcome and(Outcome digit, int radix) {
    int[] jointIndices = new int[size() * digit.size()];
    double[] jointChances = new double[jointIndices.length];
    for (int i = 0, joint = 0; i < size(); i++) {
      for (int j = 0; j < digit.size(); j++, joint++) {
        jointIndices[joint] = indices[i] * radix + digit.indices[j];
        jointChances[joint] = chances[i] * digit.chances[j];
      }
    }
    return new Outcome(jointIndices, jointChances);
  }

  /** Returns the number of indices that can occur. */
  public int size() {
    return indices.length;
  }

  /** Returns whether only one index can occur. */
  public boolean isCertain() {
    return indices.length == 1;
  }

  /** Returns the {@code i}th index that can occur. */
  public int index(int i) {
    return indices[i];
  }

  /** Returns the probability of the {@code i}th index that can occur. */
  public double chance(int i) {
    return chances[i];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Outcome that
        && Arrays.equals(indices, that.indices)
        && Arrays.equals(chances, that.chances);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(indices) ^ Arrays.hashCode(chances);
  }
}
