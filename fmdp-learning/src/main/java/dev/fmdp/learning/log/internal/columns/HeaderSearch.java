package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.tables.Row;
import java.util.Arrays;
import java.util.List;

/** Finds the header among a table's first rows, below any title, comments or export details. */
public final class HeaderSearch {
  /** How far down a header is looked for. */
  public static final int ROWS = 100;

  /** How many rows below a time are looked at, to tell a heading from a column of dates. */
  private static final int ROWS_BELOW = 5;

  private final List<Row> rows;
  private final ReadOptions options;
  private int best;
  private long strength = -1;
  private boolean found;

  public HeaderSearch(List<Row> sample, ReadOptions options) {
    rows = sample.subList(0, Math.min(ROWS, sample.size()));
    this.options = options;
    int[] widths = rows.stream().mapToInt(Row::filled).sorted().toArray();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      long roles = Arrays.stream(Role.values()).filter(column -> has(row, column)).count();
      int inspections = inspections(i);
      boolean named = has(row, Role.ID);
      boolean complete = inspections >= 2 || (named && (inspections == 1 || has(row, Role.STATE)));
      // Rows are ranked by these five in turn, each in bits of its own.
      long score =
          (complete ? 1L << 60 : 0)
              + (named ? 1L << 59 : 0)
              + (roles << 50)
              + ((long) inspections << 25)
              + row.filled();
      if (score > strength) {
        best = i;
        strength = score;
        found = complete;
      }
      // Below a header as wide as the data, a word such as "slab" is data.
      if (complete && named && row.filled() >= widths[widths.length / 2]) {
        break;
      }
    }
  }

  /** Returns whether some row has the headings that a log needs. */
  public boolean found() {
    return found;
  }

  /** Returns a score that is greater for a more convincing header. */
  public long strength() {
    return strength;
  }

  /** Returns the header, or else the row most like one. There must be a row. */
  Row row() {
    return rows.get(best);
  }

  private boolean has(Row row, Role column) {
    String named = options.columns().get(column);
    return row.cells().stream()
        .anyMatch(
            cell ->
                Headings.fit(column, cell) > 0
                    || (named != null && Words.fold(named).equals(Words.fold(cell))));
  }

  /** Counts the cells that head an inspection. A time with more times below it is data. */
  private int inspections(int index) {
    Row row = rows.get(index);
    List<Row> below = rows.subList(index + 1, Math.min(rows.size(), index + 1 + ROWS_BELOW));
    List<DatedHeading> dated = DatedHeading.in(row);
    boolean data =
        below.isEmpty()
            ? index > 0
            : dated.stream()
                .allMatch(
                    heading ->
                        below.stream()
                            .allMatch(next -> DatedHeading.hasTime(next.cell(heading.column()))));
    return data ? 0 : dated.size();
  }
}
