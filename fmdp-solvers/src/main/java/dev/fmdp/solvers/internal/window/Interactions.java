package dev.fmdp.solvers.internal.window;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A basis with no redundancy for sums over windows. A <em>term</em> is a pattern whose first state
 * is not the best; it is 1 where the window agrees with it at every place that it does not mark
 * best.
 *
 * <p>With a constant, the terms span the same functions as the windows' indicators. A term of zero
 * means that its components do not interact, which is the right default for patterns never seen.
 */
public final class Interactions {
  /** Gives the coefficient of a term in a window. */
  @FunctionalInterface
  public interface Coefficients {
    double of(int window, int term);
  }

  private final int count;
  private final int[][] active;

  public Interactions(int stateCount, int width) {
    int patterns = (int) Math.pow(stateCount, width);
    count = patterns - patterns / stateCount;
    active = new int[patterns][0];
    for (int pattern = 0; pattern < count; pattern++) {
      int[] terms = {pattern};
      for (int place = 1; place < patterns / stateCount; place *= stateCount) {
        int toBest = (stateCount - 1 - pattern / place % stateCount) * place;
        terms =
            Arrays.stream(terms)
                .flatMap(term -> IntStream.of(term, term + toBest).distinct())
                .toArray();
      }
      active[pattern] = terms;
    }
  }

  /** Returns the number of terms in a window. */
  public int count() {
    return count;
  }

  /** Returns the terms that are 1 in a pattern. Do not change the array. */
  public int[] activeIn(int pattern) {
    return active[pattern];
  }

  /** Returns the value function with these coefficients. */
  public WindowValue function(Windows windows, double constant, Coefficients coefficients) {
    double[] weights = new double[windows.model().size() * active.length];
    double[] own = new double[count];
    for (int window = 0; window < windows.model().size(); window++) {
      for (int term = 0; term < count; term++) {
        own[term] = coefficients.of(window, term);
      }
      for (int pattern = 0; pattern < count; pattern++) {
        for (int term : active[pattern]) {
          weights[window * active.length + pattern] += own[term];
        }
      }
    }
    return new WindowValue(windows, constant, weights);
  }
}
