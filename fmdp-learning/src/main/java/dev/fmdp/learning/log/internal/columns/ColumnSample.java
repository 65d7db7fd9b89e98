package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.parsing.Numerals;
import dev.fmdp.learning.log.internal.tables.Row;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Judges columns by their first values, where the heading alone could mislead. */
final class ColumnSample {
  /** Columns identify rows if they tell over this percentage apart; a log may repeat a few. */
  private static final int DISTINCT_PERCENT = 80;

  private final Row header;
  private final List<Row> rows;

  ColumnSample(Row header, List<Row> rows) {
    this.header = header;
    this.rows = rows;
  }

  /** Returns a column's first values that are not blank. */
  Stream<String> values(int column) {
    return rows.stream().map(row -> row.cell(column)).filter(cell -> !cell.isEmpty());
  }

  /** A "station" may be a name rather than a position, and an empty column is no route. */
  boolean suits(Role role, int column) {
    return switch (role) {
      case POSITION, END ->
          Headings.fit(role, header.cell(column)) > Headings.fit(Role.POSITION, "station")
              || values(column).anyMatch(Numerals::looksLikePosition);
      case ROUTE, DIRECTION -> values(column).findAny().isPresent();
      default -> true;
    };
  }

  /**
   * Narrows several columns with id-like headings to those that name components: not a grouping,
   * which leaves rows alike, and not a record number, which never repeats.
   */
  List<Integer> likeIds(List<Integer> candidates, int time, int route, int direction) {
    List<Integer> telling =
        narrow(candidates, column -> tellRowsApart(column, time, route, direction));
    return time < 0 ? telling : narrow(telling, column -> !tellRowsApart(column));
  }

  /** Returns whether these columns together differ in nearly every row that differs at all. */
  boolean tellRowsApart(int... columns) {
    long different =
        rows.stream()
            .map(row -> Arrays.stream(columns).mapToObj(row::cell).toList())
            .distinct()
            .count();
    return 100 * different > DISTINCT_PERCENT * rows.stream().map(Row::cells).distinct().count();
  }

  /** Returns the candidates that are wanted, or all of them if none is. */
  private static List<Integer> narrow(List<Integer> all, Predicate<Integer> wanted) {
    List<Integer> kept = all.size() < 2 ? all : all.stream().filter(wanted).toList();
    return kept.isEmpty() ? all : kept;
  }
}
