package dev.fmdp.learning.log.internal.parsing;

import dev.fmdp.learning.log.LogFormat.DateOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads times roughly: well enough to tell them from other text, and to put them in order. */
public final class TimeOrder {
  private static final int FIRST_YEAR = 1900;
  private static final int LAST_YEAR = 2200;

  /** A spreadsheet's count of days for the years 1968 to 2064. */
  private static final int FIRST_SERIAL_DAY = 25_000;

  private static final int LAST_SERIAL_DAY = 60_000;

  private TimeOrder() {}

  /** Returns each time as a number, or NaN, in the date order that can read the most of them. */
  public static double[] values(List<String> times, @Nullable DateOrder declared) {
    return (declared == null ? Stream.of(DateOrder.DMY, DateOrder.MDY) : Stream.of(declared))
        .map(order -> times.stream().mapToDouble(time -> value(time, order)).toArray())
        .min(Comparator.comparingLong(read -> Arrays.stream(read).filter(Double::isNaN).count()))
        .orElseThrow();
  }

  /** A date is a year with a fraction, so that it sorts among plain years. */
  private static double value(String cell, DateOrder order) {
    String text = TimeText.withoutClock(cell);
    double number = TimeText.number(text);
    if (!Double.isNaN(number)) {
      return number;
    }
    return TimeText.date(text, order)
        .map(date -> date.getYear() + (date.getDayOfYear() - 1.0) / date.lengthOfYear())
        .orElseGet(() -> TimeText.season(text));
  }

  /** Returns whether a text is a number, a year or a date. */
  public static boolean isTime(String text) {
    return text.chars().anyMatch(Character::isDigit)
        && Arrays.stream(DateOrder.values()).anyMatch(order -> !Double.isNaN(value(text, order)));
  }

  /** Returns whether a text is a year or a date, rather than just any number. */
  public static boolean isCalendar(String text) {
    double number = TimeText.number(text);
    if (Double.isNaN(number)) {
      return isTime(text);
    }
    return (number >= FIRST_YEAR && number <= LAST_YEAR)
        || (text.length() == "yyyymmdd".length() && TimeText.date(text, DateOrder.YMD).isPresent());
  }

  /** Returns whether a text is a year or a date, also as 202103 or a spreadsheet's day count. */
  public static boolean mayBeCalendar(String text) {
    double number = TimeText.number(text);
    return isCalendar(text)
        || (number >= FIRST_SERIAL_DAY && number < LAST_SERIAL_DAY)
        || (number >= 100 * FIRST_YEAR && number < 100 * LAST_YEAR);
  }
}
