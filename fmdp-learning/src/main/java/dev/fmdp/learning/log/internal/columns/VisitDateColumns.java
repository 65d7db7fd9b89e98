package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.parsing.TimeOrder;
import dev.fmdp.learning.log.internal.parsing.TimeText;
import java.time.Month;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds a column that says when a grade was really given, beside the year that it is filed under.
 */
public final class VisitDateColumns {
  private static final Pattern VISIT = Pattern.compile("insp|survey|rated|graded|assess");
  private static final Pattern PLANNED = Pattern.compile("next|due|planned|scheduled");

  /** A month and a two-digit year, as the US National Bridge Inventory has them: 712 or 0712. */
  static final Pattern MONTH_YEAR = Pattern.compile("(0?[1-9]|1[012])(\\d\\d)");

  private VisitDateColumns() {}

  /** Returns the unread column that dates an inspection's grade, or -1. */
  public static int of(Header header, Header.Inspection inspection) {
    Assignment columns = header.columns;
    List<Integer> candidates =
        header.isWide()
            ? DatedHeading.in(header.row).stream()
                .filter(heading -> heading.time().equals(inspection.time()))
                .map(DatedHeading::column)
                .filter(columns.free()::contains)
                .toList()
            : columns.free();
    return candidates.stream()
        .filter(column -> inspection.state() >= 0 && isHeadedAsVisit(header, column))
        // A year cannot say more than the date beside it.
        .filter(
            column ->
                !header.has(Role.TIME)
                    || isYears(columns, header.index(Role.TIME))
                    || !isYears(columns, column))
        .filter(column -> columns.sample.mostly(column, text -> !date(text).isEmpty()))
        .findFirst()
        .orElse(-1);
  }

  /** In a wide table the heading's year already ties a plain "date" to its inspection. */
  private static boolean isHeadedAsVisit(Header header, int column) {
    String heading = Words.fold(header.row.cell(column));
    boolean visit = VISIT.matcher(heading).find();
    return !PLANNED.matcher(heading).find()
        && (header.columns.fit(Role.TIME, column) > 0
            || (heading.contains("date") && (visit || header.isWide()))
            || (visit && heading.contains("last")));
  }

  /** Returns a cell as a date or year, or a blank if it is neither. */
  public static String date(String cell) {
    String text = TimeText.withoutClock(cell);
    Matcher monthYear = MONTH_YEAR.matcher(text);
    if (monthYear.matches()) {
      text = "15 " + Month.of(Integer.parseInt(monthYear.group(1))) + " " + monthYear.group(2);
    }
    return TimeOrder.mayBeCalendar(text) ? text : "";
  }

  private static boolean isYears(Assignment columns, int column) {
    return columns.sample.mostly(
        column, text -> TimeText.number(text) < 1e4 && TimeOrder.isCalendar(text));
  }
}
