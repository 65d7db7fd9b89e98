package dev.fmdp.solvers.internal.costs;

/**
 * The distribution of how many of some independent events happen. Events can be added and removed,
 * each in time that grows with the standard deviation. Not thread-safe.
 */
public final class PoissonBinomial {
  /** The tails are cut where a chance is lost in the rounding of their sum. */
  private static final double NEGLIGIBLE = 1e-17;

  /** By count; only those from low to high hold anything. */
  private final double[] chance;

  private int low;
  private int high;
  private int events;

  /** Starts with no events, and room for {@code most}. */
  public PoissonBinomial(int most) {
    chance = new double[most + 1];
    chance[0] = 1;
  }

  public void set(PoissonBinomial other) {
    low = other.low;
    high = other.high;
    events = other.events;
    System.arraycopy(other.chance, low, chance, low, high - low + 1);
  }

  /** Convolves with an event of chance {@code p}. */
  public void add(double p) {
    events++;
    chance[high + 1] = chance[high] * p;
    for (int count = high++; count > low; count--) {
      chance[count] = chance[count] * (1 - p) + chance[count - 1] * p;
    }
    chance[low] *= 1 - p;
    while (low < high && chance[low] < NEGLIGIBLE) {
      low++;
    }
    while (low < high && chance[high] < NEGLIGIBLE) {
      high--;
    }
  }

  /** Undoes {@link #add}, from the end at which each step shrinks the rounding error. */
  public void remove(double p) {
    events--;
    double last = 0;
    if (p <= 0.5) {
      double scale = 1 / (1 - p);
      high = Math.min(high, events);
      for (int count = low; count <= high; count++) {
        last = (chance[count] - p * last) * scale;
        chance[count] = last;
      }
    } else {
      double scale = 1 / p;
      double above = chance[high--];
      int first = low;
      low = Math.max(0, low - 1);
      for (int count = high; count >= low; count--) {
        last = (above - (1 - p) * last) * scale;
        above = count >= first ? chance[count] : 0;
        chance[count] = last;
      }
    }
  }

  /** Returns E[f(count + shift)], where f's last entry stands for all larger counts. */
  public double expectation(double[] f, int shift) {
    double sum = 0;
    for (int count = low; count <= high; count++) {
      sum += chance[count] * f[Math.min(count + shift, f.length - 1)];
    }
    return sum;
  }
}
