package dev.fmdp.learning.estimate;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.InvalidInputException;
import java.util.List;
import java.util.stream.Stream;

/**
 * How often each next state followed each window, at every radius up to a bound. Components that
 * wear alike share one. Memory grows with the windows seen, not with the transitions. Not
 * thread-safe.
 */
public final class WindowCounts {
  /** Stands in a window for a neighbour whose state is not known. */
  public static final int UNKNOWN = -1;

  private final int maxRadius;
  private final List<WindowNode> centres;

  private WindowCounts(int stateCount, int maxRadius) {
    this.maxRadius = maxRadius;
    centres = Stream.generate(() -> new WindowNode(stateCount)).limit(stateCount).toList();
  }

  /** Returns empty counts; {@code maxRadius} is at most {@link #largestRadius}. */
  public static WindowCounts of(int stateCount, int maxRadius) {
    int largest = largestRadius(stateCount);
    if (maxRadius < 0 || maxRadius > largest) {
      throw new InvalidInputException(
          "with "
              + stateCount
              + " states the radius must be from 0 to "
              + largest
              + ", not "
              + maxRadius);
    }
    return new WindowCounts(stateCount, maxRadius);
  }

  /** Returns the largest radius whose table a model with this many states can hold. */
  public static int largestRadius(int stateCount) {
    int radius = Limits.RADIUS;
    while (radius > 0 && Math.pow(stateCount, 2.0 * radius + 2) > Limits.TABLE_ENTRIES) {
      radius--;
    }
    return radius;
  }

  /**
   * Counts one transition, at every radius whose window holds no {@link #UNKNOWN}.
   *
   * @param window the 2 {@link #maxRadius} + 1 states after the action; the centre must be known,
   *     and a place beyond the end of a line is the best state
   * @param next the centre's state at the next inspection
   * @param weight 1, or the chance that this was the window
   */
  public void add(int[] window, int next, double weight) {
    if (window.length != 2 * maxRadius + 1 || !(weight >= 0 && Double.isFinite(weight))) {
      throw new IllegalArgumentException(
          "expected a window of " + (2 * maxRadius + 1) + " states and a weight of 0 or more");
    }
    WindowNode cell = centres.get(window[maxRadius]);
    cell.counts[next] += weight;
    for (int radius = 1; radius <= maxRadius && weight > 0; radius++) {
      int before = window[maxRadius - radius];
      int after = window[maxRadius + radius];
      if (before == UNKNOWN || after == UNKNOWN) {
        return;
      }
      cell = cell.widerOrNew(before, after);
      cell.counts[next] += weight;
    }
  }

  /** Returns the number of states, N. */
  public int stateCount() {
    return centres.size();
  }

  /** Returns the largest radius counted. */
  public int maxRadius() {
    return maxRadius;
  }

  /** Returns the count of each next state after a window, of any radius up to the largest. */
  public double[] after(int... window) {
    int centre = window.length / 2;
    WindowNode cell = centres.get(window[centre]);
    for (int radius = 1; radius <= centre && cell != null; radius++) {
      cell = cell.wider(window[centre - radius], window[centre + radius]);
    }
    return cell == null ? new double[stateCount()] : cell.counts.clone();
  }

  /** Returns the weight of the transitions whose window is known out to {@code radius}. */
  public double transitions(int radius) {
    return cells(radius).stream().mapToDouble(WindowNode::total).sum();
  }

  WindowNode centre(int state) {
    return centres.get(state);
  }

  List<WindowNode> cells(int radius) {
    return centres.stream().flatMap(centre -> centre.extensions(radius).stream()).toList();
  }
}
