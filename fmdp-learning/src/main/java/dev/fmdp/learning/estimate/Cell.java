package dev.fmdp.learning.estimate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The next states seen in one window, and the windows that extend it by a place on each side. */
final class Cell {
  final double[] counts;
  private @Nullable Cell @Nullable [] wider;

  Cell(int stateCount) {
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
  @Nullable Cell wider(int before, int after) {
    return wider == null ? null : wider[before * counts.length + after];
  }

  Cell widerOrNew(int before, int after) {
    if (wider == null) {
      wider = new Cell[counts.length * counts.length];
    }
    int index = before * counts.length + after;
    Cell cell = wider[index];
    if (cell == null) {
      cell = new Cell(counts.length);
      wider[index] = cell;
    }
    return cell;
  }

  /** Returns the windows seen that extend this one by {@code places} on each side. */
  List<Cell> extensions(int places) {
    List<Cell> found = new ArrayList<>();
    collect(places, found);
    return found;
  }

  private void collect(int places, List<Cell> found) {
    if (places == 0) {
      found.add(this);
    } else if (wider != null) {
      for (Cell cell : wider) {
        if (cell != null) {
          cell.collect(places - 1, found);
        }
      }
    }
  }
}
