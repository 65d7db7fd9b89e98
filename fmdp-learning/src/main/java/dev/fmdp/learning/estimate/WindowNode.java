package dev.fmdp.learning.estimate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node of a context tree: the next states seen in one window, with a child for each window that
 * extends it by a place on each side.
 */
final class WindowNode {
  final double[] counts;
  private @Nullable WindowNode @Nullable [] wider;

  WindowNode(int stateCount) {
    counts = new double[stateCount];
  }

  double total() {
    double total = 0;
    for (double count : counts) {
      total += count;
    }
    return total;
  }

  /** Returns the wider window with these end states, or null if it has not been seen. */
  @Nullable WindowNode wider(int before, int after) {
    return wider == null ? null : wider[before * counts.length + after];
  }

  WindowNode widerOrNew(int before, int after) {
    if (wider == null) {
      wider = new WindowNode[counts.length * counts.length];
    }
    int index = before * counts.length + after;
    WindowNode cell = wider[index];
    if (cell == null) {
      cell = new WindowNode(counts.length);
      wider[index] = cell;
    }
    return cell;
  }

  /** Returns the windows seen that extend this one by {@code places} on each side. */
  List<WindowNode> extensions(int places) {
    List<WindowNode> found = new ArrayList<>();
    collect(places, found);
    return found;
  }

  private void collect(int places, List<WindowNode> found) {
    if (places == 0) {
      found.add(this);
    } else if (wider != null) {
      for (WindowNode cell : wider) {
        if (cell != null) {
          cell.collect(places - 1, found);
        }
      }
    }
  }
}
