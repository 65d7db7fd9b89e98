package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.parsing.TimeOrder;
import dev.fmdp.learning.log.internal.tables.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the header among a table's first rows, below any title, comments or export details. */
public final class HeaderSearch {
  /** How far down a header is looked for. */
  public static final int ROWS = 100;

  /** How many rows below a time are looked at, to tell a heading from a column of dates. */
  private static final int ROWS_BELOW = 5;

  /** A header may take two rows, with some words in both. */
  private static final int MOST_HEADER_ROWS = 2;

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
      long roles =
          Arrays.stream(Role.values())
              .filter(column -> !column.isOrigin() && has(row, column))
              .count();
      int inspections = inspections(i);
      boolean named = has(row, Role.ID);
      boolean complete =
          (inspections >= 2 && (named || !holdsData(i)))
              || (named && (inspections == 1 || has(row, Role.STATE)));
      boolean wordy = 2 * row.filled() > widths[widths.length / 2] && !holdsData(i);
      // Rows are ranked by these six in turn, each in bits of its own.
      long score =
          (complete ? 1L << 60 : 0)
              + (wordy ? 1L << 59 : 0)
              + (named ? 1L << 58 : 0)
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
    return IntStream.range(0, row.cells().size())
            .anyMatch(i -> Headings.fit(column, row.cell(i)) > 0 && !recurs(row, i))
        || (named != null && new ColumnNames(row).hasHeading(named));
  }

  /** A word such as "pipe" or "no" that stands in one column of several other rows is a value. */
  private boolean recurs(Row row, int column) {
    return rows.stream()
            .filter(other -> other.cell(column).equals(row.cell(column)))
            .map(Row::cells)
            .distinct()
            .count()
        > MOST_HEADER_ROWS;
  }

  /** Returns whether a row has a number or a time that heads no inspection, as data does. */
  private boolean holdsData(int index) {
    Row row = rows.get(index);
    Set<Integer> headings =
        DatedHeading.in(row).stream()
            .map(DatedHeading::column)
            .filter(column -> !isAboveTimes(index, column))
            .collect(Collectors.toSet());
    return IntStream.range(0, row.cells().size())
        .anyMatch(column -> !headings.contains(column) && TimeOrder.isTime(row.cell(column)));
  }

  /** Counts the cells that head an inspection. A time with more times below it is data. */
  private int inspections(int index) {
    List<DatedHeading> dated = DatedHeading.in(rows.get(index));
    return dated.stream().allMatch(heading -> isAboveTimes(index, heading.column()))
        ? 0
        : dated.size();
  }

  private boolean isAboveTimes(int index, int column) {
    List<Row> below = rows.subList(index + 1, Math.min(rows.size(), index + 1 + ROWS_BELOW));
    return below.isEmpty()
        ? index > 0
        : 2 * below.stream().filter(next -> DatedHeading.hasTime(next.cell(column))).count()
            > below.size();
  }
}
