package dev.fmdp.learning.log;

import java.util.Collections;
import java.util.List;

/**
 * One row of a table, with its cells stripped of spaces. {@code number} is what an editor shows.
 */
record Row(int number, List<String> cells) {
  /** Returns a cell; one that the row lacks, or column -1, is blank. */
  String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  int filled() {
    return cells.size() - Collections.frequency(cells, "");
  }

  /** Returns the first cell that is not blank, or else a blank. */
  String first() {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return "";
  }
}
