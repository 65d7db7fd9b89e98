package dev.fmdp.solvers.internal.window;

import dev.fmdp.solvers.internal.chain.ActionSearch;
import dev.fmdp.solvers.internal.chain.Sites;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where the weights of a sum over windows stand in one array. Each site has a table for the window
 * that ends at it, indexed by a digit for each of its sites, the first the most significant.
 */
public final class WindowShape {
  private final Sites sites;
  private final int width;
  private final int[] radix;
  private final int[] offset;

  WindowShape(Sites sites, int width, IntUnaryOperator radixOfSite) {
    this.sites = sites;
    this.width = width;
    radix = IntStream.range(0, sites.count()).map(radixOfSite).toArray();
    offset = new int[radix.length + 1];
    for (int site = 0; site < radix.length; site++) {
      int size = 1;
      for (int back = 0; back < width; back++) {
        size = Math.multiplyExact(size, radix(site - back));
      }
      offset[site + 1] = Math.addExact(offset[site], size);
    }
  }

  public int width() {
    return width;
  }

  /** Returns the number of values of the digit at a place on the ring. */
  public int radix(int place) {
    return radix[sites.wrap(place)];
  }

  /** Returns the number of weights in all. */
  public int size() {
    return offset[radix.length];
  }

  /** Returns the size of a site's table. */
  public int size(int site) {
    return offset[site + 1] - offset[site];
  }

  /** Returns where a site's table starts. */
  public int offset(int site) {
    return offset[site];
  }

  /** Returns the sum of the weights that these digits, one per site, select. */
  public double sum(double[] weights, int[] digits) {
    int pattern = 0;
    for (int place = -width; place < 0; place++) {
      pattern = pattern * radix(place) + digits[sites.wrap(place)];
    }
    double sum = 0;
    for (int site = 0; site < radix.length; site++) {
      // Drop the first digit, and append this site's.
      int first = sites.wrap(site - width);
      pattern = pattern * radix[site] + digits[site] - digits[first] * size(site);
      sum += weights[offset[site] + pattern];
    }
    return sum;
  }

  /**
   * Returns the expectation of {@link #sum}, if each site's digit is drawn independently by these
   * chances.
   */
  public double expectation(double[] weights, double[][] chances) {
    double sum = 0;
    for (int site = 0; site < radix.length; site++) {
      sum += expectation(weights, offset[site], chances, site - width + 1, site, 0);
    }
    return sum;
  }

  private double expectation(
      double[] weights, int first, double[][] chances, int place, int last, int prefix) {
    double[] own = chances[sites.wrap(place)];
    double sum = 0;
    for (int digit = 0, pattern = prefix * own.length; digit < own.length; digit++, pattern++) {
      if (own[digit] > 0) {
        sum +=
            own[digit]
                * (place == last
                    ? weights[first + pattern]
                    : expectation(weights, first, chances, place + 1, last, pattern));
      }
    }
    return sum;
  }

  /** Returns these weights as what an action leads to. */
  public ActionSearch.Future future(double[] weights) {
    return new ActionSearch.Future() {
      @Override
      public double[] weights(int site) {
        return weights;
      }

      @Override
      public int offset(int site) {
        return offset[site];
      }
    };
  }
}
