package dev.fmdp.learning.log.internal.columns;

import static dev.fmdp.learning.log.internal.columns.Assignment.those;

import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.parsing.TimeOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * How likely each column is to be the id or the time, by its heading and the look of its values.
 */
final class Standings {
  // How much is known of a column beforehand. A heading adds its fit to HEADED.
  static final int OFFERED = 0;
  static final int NUMBER = 2;
  static final int PLACE = 4;
  static final int NAME = 6;
  static final int FIRST = 8;
  static final int HEADED = 10;

  /** The share of a column's values that must be of a kind, if no heading says that they are. */
  private static final double KIND_SHARE = 0.8;

  private static final Pattern GEOMETRY = Pattern.compile("\\d\\.\\d++[ ,]++-?\\d++\\.\\d");

  final Map<Integer, Integer> ids = new LinkedHashMap<>();
  final Map<Integer, Integer> times = new LinkedHashMap<>();
  private final Assignment columns;
  private final ColumnSample sample;
  private final GradeChoice grades;
  private final boolean wide;

  Standings(Assignment columns, GradeChoice grades, boolean wide, boolean tableHasTime) {
    this.columns = columns;
    this.grades = grades;
    this.wide = wide;
    sample = columns.sample;
    for (int column : columns.all()) {
      put(ids, column, idStanding(column));
      put(times, column, wide ? -1 : timeStanding(column, tableHasTime));
    }
    put(ids, ColumnSample.ENDS, columns.has(Role.FROM_NODE) ? PLACE : -1);
    int tables = sample.distinct(ColumnSample.TABLE_TIME);
    put(times, ColumnSample.TABLE_TIME, !wide && !tableHasTime ? -1 : tables > 1 ? FIRST : PLACE);
  }

  private static void put(Map<Integer, Integer> standings, int column, int standing) {
    if (standing >= 0) {
      standings.put(column, standing);
    }
  }

  static int of(Map<Integer, Integer> standings, int column) {
    return standings.getOrDefault(column, OFFERED);
  }

  private int idStanding(int column) {
    int fit = columns.fit(Role.ID, column);
    if (column == columns.index(Role.ID)) {
      return 2 * HEADED;
    } else if (!columns.isFree(column) || (sample.size() > 0 && sample.isEmpty(column))) {
      return column == columns.index(Role.POSITION) ? PLACE : -1;
    } else if (sample.mostly(column, GEOMETRY.asPredicate())) {
      return -1;
    } else if (fit > 0) {
      return HEADED + (fit == Headings.VAGUE && sample.isCounter(column) ? 0 : fit);
    } else if (wide
        && (column == 0 || those(columns.free(), c -> !sample.isEmpty(c)).size() == 1)) {
      return FIRST;
    } else if (!isFilled(column)
        || isCalendar(column)
        || grades.isSure(column)
        || columns.isAxis(column)) {
      return -1;
    }
    int hint = columns.hints(Role.ID, column) ? 1 : 0;
    return !sample.isNumeric(column)
        ? NAME + hint
        : sample.isWhole(column) ? NUMBER + hint : OFFERED;
  }

  private int timeStanding(int column, boolean tableHasTime) {
    int fit = columns.fit(Role.TIME, column);
    if (column == columns.index(Role.TIME)) {
      return 2 * HEADED;
    } else if (!columns.isFree(column)) {
      return -1;
    } else if (fit > 0) {
      // If nothing else will do, reading the column will name the first value that is no time.
      return sample.mostly(column, TimeOrder::isTime) ? HEADED + fit : tableHasTime ? -1 : NUMBER;
    } else if (isFilled(column) && isCalendar(column)) {
      return NAME + (columns.hints(Role.TIME, column) ? 1 : 0);
    }
    return sample.isNumeric(column) && !grades.isSure(column) ? OFFERED : -1;
  }

  boolean isFilled(int column) {
    return 2 * sample.filled(column).count() > sample.size();
  }

  boolean isCalendar(int column) {
    return column == ColumnSample.TABLE_TIME || sample.calendarShare(column) >= KIND_SHARE;
  }
}
