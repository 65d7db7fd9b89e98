package dev.fmdp.solvers.internal.window;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A basis with no redundancy for sums over windows: main effects and interactions, with the best
 * state as the reference level, as in dummy coding. A <em>term</em> is a pattern whose first state
 * is not the best, and in which "best" stands for "any". So (worn, best, failed) is 1 where the
 * first component is worn and the third has failed, whatever the second is.
 *
 * <p>With a constant, the terms span the same functions as the windows' indicators. A coefficient
 * of zero means that its components do not interact, which suits patterns that were never seen.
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
      // A pattern's terms come from reading any of its later places as "any".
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
