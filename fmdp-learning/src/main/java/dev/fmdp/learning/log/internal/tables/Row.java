package dev.fmdp.learning.log.internal.tables;

import java.util.Collections;
import java.util.List;

/**
 * One row of a table, with its cells stripped of spaces.
 *
 * @param number what an editor shows
 * @param uncalculated the columns whose cells are blank as they hold a formula with no stored value
 */
public record Row(int number, List<String> cells, List<Integer> uncalculated) {
  public Row(int number, List<String> cells) {
    this(number, cells, List.of());
  }

  boolean isEmpty() {
    return first().isEmpty() && uncalculated.isEmpty();
  }

  /** Returns a cell; one that the row lacks, or column -1, is blank. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  public int filled() {
    return cells.size() - Collections.frequency(cells, "");
  }

  /** Returns the first cell that is not blank, or else a blank. */
  public String first() {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return "";
  }
}
