package dev.fmdp.learning.log.internal.columns;

import static dev.fmdp.learning.log.internal.columns.Assignment.preferring;
import static dev.fmdp.learning.log.internal.columns.Assignment.those;

import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.parsing.TimeOrder;
import java.util.List;

/**
 * Chooses a long table's time column. It holds plausible times, and tells a component's rows apart,
 * which the year in which it was built does not.
 */
final class TimeChoice {
  /**
   * The share of a column's values that must be years or dates, if no heading says it is a time.
   */
  private static final double CALENDAR_SHARE = 0.8;

  private final Assignment columns;
  private final ColumnSample sample;
  private final List<Integer> knownIds;

  private TimeChoice(Assignment columns) {
    this.columns = columns;
    sample = columns.sample;
    knownIds = columns.has(Role.ID) ? List.of(columns.index(Role.ID)) : columns.headed(Role.ID);
  }

  /** Takes no column if the whole table is of one time, which its name or headings give. */
  static void choose(Assignment columns, boolean tableHasTime) {
    if (!columns.has(Role.TIME)) {
      new TimeChoice(columns).choose(tableHasTime);
    }
  }

  private void choose(boolean tableHasTime) {
    List<Integer> headed = columns.headed(Role.TIME);
    List<Integer> plausible = those(headed, column -> sample.mostly(column, TimeOrder::isTime));
    if (!plausible.isEmpty()) {
      chooseAmong(plausible);
      return;
    }
    if (tableHasTime && sample.distinct(ColumnSample.TABLE_TIME) > 1) {
      return;
    }
    List<Integer> fitting = separating(calendars());
    if (!fitting.isEmpty()) {
      columns.takeOnly(Role.TIME, fitting);
    } else if (!tableHasTime && !headed.isEmpty()) {
      // Reading it will name the first value that is no time.
      columns.takeOnly(Role.TIME, columns.bestHeaded(Role.TIME, headed));
    } else if (!tableHasTime) {
      List<Integer> numbers =
          those(
              columns.free(),
              column -> sample.isNumeric(column) && columns.fit(Role.STATE, column) == 0);
      List<Integer> likely = calendars().isEmpty() ? separating(numbers) : calendars();
      throw columns.missing(Role.TIME, likely, ", or put the year in the file's name");
    }
  }

  private void chooseAmong(List<Integer> headed) {
    List<Integer> best = preferring(headed, column -> separates(column, knownIds));
    columns.takeOnly(Role.TIME, columns.bestHeaded(Role.TIME, best));
    int time = columns.index(Role.TIME);
    if (sample.distinct(ColumnSample.TABLE_TIME) > 1
        && possibleIds().stream().anyMatch(id -> fixes(id, time))) {
      throw columns.table.error(
          columns.header,
          "the column "
              + columns.names.quoted(time)
              + " is headed like the time, but each component has the same in every table; to take"
              + " the time from the tables' names, add "
              + columns.names.ignoring(time)
              + ", or if it is right after all, "
              + columns.names.option(Role.TIME, time));
    }
    if (knownIds.stream().noneMatch(id -> Identity.of(columns, id, time).persists())) {
      List<Integer> better = those(calendars(), column -> separates(column, knownIds));
      if (!better.isEmpty()) {
        throw columns.doubt(Role.TIME, time, "it stays the same for each component", better);
      }
    }
  }

  private List<Integer> calendars() {
    return those(
        columns.free(),
        column ->
            2 * sample.filled(column).count() > sample.size()
                && sample.calendarShare(column) >= CALENDAR_SHARE);
  }

  /** Returns the times under which some column is an id: a known one if possible. */
  private List<Integer> separating(List<Integer> times) {
    List<Integer> found = those(times, time -> separates(time, knownIds));
    if (!found.isEmpty() || columns.has(Role.ID)) {
      return found;
    }
    List<Integer> ids = possibleIds();
    return preferring(
        those(times, time -> separates(time, ids)),
        time -> separates(time, those(ids, id -> Identity.of(columns, id, time).isRegular())));
  }

  private List<Integer> possibleIds() {
    return those(
        columns.all(),
        column ->
            knownIds.contains(column)
                || column == columns.index(Role.POSITION)
                || column == columns.index(Role.FROM_NODE)
                || (!columns.isRead(column) && Identity.mayName(columns, column)));
  }

  /** Returns whether an id has one row in each table, always with the same time. */
  private boolean fixes(int id, int time) {
    Identity identity = Identity.of(columns, id, -1);
    return identity.fits()
        && sample.distinct(id, columns.index(Role.ROUTE), columns.index(Role.DIRECTION), time)
            == identity.components();
  }

  private boolean separates(int time, List<Integer> ids) {
    return ids.stream().anyMatch(id -> id != time && Identity.of(columns, id, time).fits());
  }
}
