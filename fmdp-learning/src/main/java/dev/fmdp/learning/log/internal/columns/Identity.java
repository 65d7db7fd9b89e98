package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.parsing.Numerals;

/**
 * How well one column would name components, if another held the time. An id is unique within a
 * visit, and persists between visits.
 *
 * @param rows the sampled rows that have a value in the column
 * @param clashes those that repeat the id of another row of the same visit
 * @param components the different ids, each with its route
 * @param revisits the visits to a component after its first
 * @param loners the ids that are in one row only
 */
record Identity(int rows, int clashes, int components, int revisits, int loners) {
  /** A log may repeat an id in one row of this many, for work done or a second reading. */
  private static final int ROWS_PER_CLASH = 5;

  /** Ids persist if at least one visit in this many is to a component seen before. */
  private static final int VISITS_PER_REVISIT = 5;

  private static final int IDS_PER_LONER = 5;

  /** The share of a column's values that must be whole, if it is to be an id and no measure. */
  private static final double WHOLE_SHARE = 0.9;

  static Identity of(Assignment columns, int id, int time) {
    return of(columns, id, time, columns.index(Role.ROUTE), columns.index(Role.DIRECTION));
  }

  static Identity of(Assignment columns, int id, int time, int route, int direction) {
    ColumnSample sample = columns.sample;
    int rows = (int) sample.filled(id).count();
    int components = sample.distinct(id, route, direction);
    return new Identity(
        rows,
        rows - sample.distinct(id, route, direction, time, ColumnSample.TABLE),
        components,
        sample.distinct(id, route, direction, time, ColumnSample.TABLE_TIME) - components,
        sample.singles(id, route, direction));
  }

  /** Returns whether a column with no telling heading holds names or whole numbers throughout. */
  static boolean mayName(Assignment columns, int column) {
    ColumnSample sample = columns.sample;
    return columns.fit(Role.STATE, column) == 0
        && 2 * sample.filled(column).count() > sample.size()
        && sample.share(column, Identity::isNameOrWhole) >= WHOLE_SHARE
        && sample.calendarShare(column) < WHOLE_SHARE;
  }

  private static boolean isNameOrWhole(String text) {
    return Double.isNaN(Numerals.roughly(text)) || Words.number(text) % 1 == 0;
  }

  boolean isUnique() {
    return ROWS_PER_CLASH * clashes < rows;
  }

  boolean persists() {
    return revisits > 0 && VISITS_PER_REVISIT * revisits >= components + revisits;
  }

  /** Nearly every id comes back, whereas a measurement only happens to repeat now and then. */
  boolean isRegular() {
    return IDS_PER_LONER * loners <= components;
  }

  boolean fits() {
    return isUnique() && persists();
  }
}
