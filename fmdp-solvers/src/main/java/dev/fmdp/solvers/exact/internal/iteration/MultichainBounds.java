package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Bounds on each state's own gain, where the gain differs between states.
 *
 * <p>Odoni's lower bound holds within any set of states that no action leaves. So a state's gain is
 * at least the least T v - v among the states that it can reach, apart from those that every policy
 * leaves for good, however slowly. The gain g satisfies g = min P_a g, so l = min P_a l carries any
 * lower bound to another (interval iteration), which weighs the classes that a transient state may
 * end in. The upper bound is the same with the present actions alone, and its sign turned.
 *
 * <p>The upper bound tends to the actions' gain. The lower one stays short of it only where a state
 * can put off for ever a gamble between classes of different gains.
 */
final class MultichainBounds {
  /** Marks a set of states; it is huge so that no product of small chances rounds it to 0. */
  private static final double MARK = -1e300;

  private final Bellman bellman;
  private final Convergence convergence;
  private final int size;
  private final int sweepsEach;
  private long lastSweep;

  /** Each of the two bounds may take {@code sweepsEach} sweeps, and is looser if it needs more. */
  MultichainBounds(Bellman bellman, Convergence convergence, int sweepsEach) {
    this.sweepsEach = sweepsEach;
    this.bellman = bellman;
    this.convergence = convergence;
    size = bellman.size();
  }

  /** Returns what the residuals of the last improvement prove. */
  BoundedValues of(BackupChanges residuals) {
    double[] low = residuals.states().mapToDouble(residuals::low).toArray();
    double[] negatedHigh = residuals.states().mapToDouble(x -> -residuals.high(x)).toArray();
    double[] upper =
        lowerBound(negatedHigh, (in, out) -> bellman.expect(in, 1, out), Double.NEGATIVE_INFINITY);
    Arrays.setAll(upper, state -> Math.max(0, -upper[state]));
    return BoundedValues.between(lowerBound(low, bellman::expectLeast, 0), upper);
  }

  /**
   * Bounds the long-run mean of {@code terms} under {@code step}, known to be at least {@code
   * floor}.
   */
  private double[] lowerBound(double[] terms, BiConsumer<double[], double[]> step, double floor) {
    lastSweep = (long) bellman.sweeps() + sweepsEach;
    double[] closed = leastReachable(terms, step, true);
    // A closed set that no policy can avoid is entered sooner or later, so its bound holds here
    // too.
    BiConsumer<double[], double[]> underEveryAction =
        (in, out) -> {
          step.accept(negated(in), out);
          Arrays.setAll(out, state -> -out[state]);
        };
    double[] unavoidable = negated(leastReachable(negated(closed), underEveryAction, false));
    double[] bound = leastReachable(unavoidable, step, true);
    Arrays.setAll(bound, state -> Math.max(Math.max(floor, closed[state]), bound[state]));
    double[] next = new double[size];
    double rounding = bellman.rounding();
    boolean rising = true;
    while (rising && allowsSweep()) {
      step.accept(bound, next);
      rising = false;
      for (int state = 0; state < size; state++) {
        // The bounds all have one sign, so rounding is a share of the result.
        double noise = rounding * Math.abs(next[state]);
        rising |= next[state] - bound[state] > 2 * noise + rounding * convergence.negligible;
        bound[state] = Math.max(bound[state], next[state] - noise);
      }
    }
    return bound;
  }

  /**
   * Takes the lowest term that is left, gives it to all the states that can reach it, and repeats.
   * The result errs {@code downwards}, or else upwards.
   */
  private double[] leastReachable(
      double[] terms, BiConsumer<double[], double[]> step, boolean downwards) {
    double[] least = terms.clone();
    double[] marks = new double[size];
    int[] open = IntStream.range(0, size).toArray();
    while (open.length > 0) {
      double level = Arrays.stream(open).mapToDouble(state -> terms[state]).min().orElseThrow();
      // Terms that agree within the tolerance go together, to save sweeps.
      double top = level + convergence.tolerance * Math.abs(level) / 4;
      for (int state : open) {
        marks[state] = terms[state] <= top ? MARK : 0;
      }
      boolean complete = markPredecessors(marks, step);
      for (int state : open) {
        least[state] = downwards ? level : marks[state] == 0 ? terms[state] : top;
      }
      if (!complete) {
        break;
      }
      open = Arrays.stream(open).filter(state -> marks[state] == 0).toArray();
    }
    return least;
  }

  /** Marks every state that can reach a marked one, and returns whether the sweeps allowed that. */
  private boolean markPredecessors(double[] marks, BiConsumer<double[], double[]> step) {
    double[] next = new double[size];
    while (allowsSweep()) {
      step.accept(marks, next);
      int[] found = IntStream.range(0, size).filter(x -> marks[x] == 0 && next[x] < 0).toArray();
      if (found.length == 0) {
        return true;
      }
      Arrays.stream(found).forEach(state -> marks[state] = MARK);
    }
    return false;
  }

  private boolean allowsSweep() {
    return bellman.sweeps() < lastSweep && convergence.allowsSweep(bellman);
  }

  private static double[] negated(double[] numbers) {
    return Arrays.stream(numbers).map(number -> -number).toArray();
  }
}
