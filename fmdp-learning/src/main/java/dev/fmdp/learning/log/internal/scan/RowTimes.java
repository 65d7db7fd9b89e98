package dev.fmdp.learning.log.internal.scan;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.columns.BadRows;
import dev.fmdp.learning.log.internal.columns.Header;
import dev.fmdp.learning.log.internal.parsing.TimeOrder;
import dev.fmdp.learning.log.internal.parsing.TimeText;
import dev.fmdp.learning.log.internal.tables.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Finds the rows of a long table whose time is blank or a slip, so that they can be left out. */
final class RowTimes {
  private static final int TIMES_TESTED = 200;

  private final Header header;
  private final BadRows badRows;
  private final UnaryOperator<String> spelling;

  /** Whether most times are years or dates, among which any other number is a slip. */
  private final boolean calendar;

  private final Set<String> accepted = new HashSet<>();

  RowTimes(Header header, BadRows badRows) {
    this.header = header;
    this.badRows = badRows;
    spelling = header.timeSpelling();
    List<String> first =
        header.sampleOf(Role.TIME).map(spelling).distinct().limit(TIMES_TESTED).toList();
    calendar = 2 * first.stream().filter(TimeOrder::isCalendar).count() > first.size();
  }

  /** Returns a row's time without its clock, or a blank if the row is to be left out. */
  String read(Row row) {
    String time = TimeText.withoutClock(spelling.apply(row.cell(header.index(Role.TIME))));
    if (accepted.contains(time)) {
      return time;
    }
    if (Words.isMissing(time)) {
      badRows.leaveOut(
          row,
          "has no time in the column "
              + header.quoted(Role.TIME)
              + "; fill it in (a merged cell fills only its first row)");
      return "";
    }
    if (calendar ? !TimeOrder.mayBeCalendar(time) : !TimeOrder.isTime(time)) {
      badRows.leaveOut(
          row,
          "the time "
              + Names.quote(time)
              + (calendar ? " is not a year or date" : " is not a year, number or date")
              + " like 2021, 2021-03-15 or 15 Mar 2021; mend it, or see --time-column");
      return "";
    }
    if (accepted.size() < Limits.LOG_TIMES) {
      accepted.add(time);
    }
    return time;
  }
}
