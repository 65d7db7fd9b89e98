package dev.fmdp.learning.log.internal.times;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.LogFormat.DateOrder;
import dev.fmdp.learning.log.internal.parsing.TimeText;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.TooLargeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The distinct times in a log. They are read together, as one date can settle how to read another.
 */
public final class Times {
  /** One way to read all the times: as days since 1970, or as years or other numbers. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Reading(double[] values, boolean dates) {}

  private static final long SPREADSHEET_DAY_ZERO = LocalDate.of(1899, 12, 30).toEpochDay();

  /** Numbers in this range are a spreadsheet's count of days: the years 1968 to 2064. */
  private static final int FIRST_SERIAL_DAY = 25_000;

  private static final int LAST_SERIAL_DAY = 60_000;

  /** A number this far from the median year, beyond two for each time in the log, is a slip. */
  private static final int STRAY_YEARS = 100;

  private final Map<String, Integer> codes = new HashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final List<String> places = new ArrayList<>();

  public int code(String cell, Table table, Row row) {
    String text = TimeText.withoutClock(cell);
    Integer code = codes.get(text);
    if (code == null) {
      if (texts.size() == Limits.LOG_TIMES) {
        throw new TooLargeException("a log holds at most " + Limits.LOG_TIMES + " different times");
      }
      code = texts.size();
      codes.put(text, code);
      texts.add(text);
      places.add(table.place(row.number()));
    }
    return code;
  }

  /** Returns the code here of a time that has a code in another set. */
  public int codeOf(Times other, int code) {
    return codes.computeIfAbsent(
        other.text(code),
        text -> {
          texts.add(text);
          places.add(other.places.get(code));
          return texts.size() - 1;
        });
  }

  String text(int code) {
    return texts.get(code);
  }

  InvalidInputException error(int code, String cause) {
    return new InvalidInputException(
        places.get(code) + ": the time " + Names.quote(text(code)) + " " + cause);
  }

  /** Returns the ways to read the times: two if they may be day first or month first, else one. */
  List<Reading> readings(@Nullable DateOrder declared) {
    double[] numbers = numbers();
    if (Arrays.stream(numbers).noneMatch(Double::isNaN)
        && !Arrays.stream(numbers).allMatch(number -> !Double.isNaN(dayOf(number)))) {
      requireOneScale(numbers);
      return List.of(new Reading(numbers, false));
    }
    List<double[]> tried = orders(declared).stream().map(order -> days(numbers, order)).toList();
    List<double[]> valid =
        tried.stream().filter(days -> Arrays.stream(days).noneMatch(Double::isNaN)).toList();
    if (valid.isEmpty()) {
      throw unreadable(numbers, tried);
    }
    boolean someYears = Arrays.stream(numbers).anyMatch(Times::isYear);
    return valid.stream()
        .limit(Arrays.equals(valid.get(0), valid.get(valid.size() - 1)) ? 1 : 2)
        .map(
            days ->
                someYears
                    ? new Reading(Arrays.stream(days).map(Times::yearOf).toArray(), false)
                    : new Reading(days, true))
        .toList();
  }

  /** Returns each time as a number, or NaN. Among years, the season 2021/22 is 2021. */
  private double[] numbers() {
    boolean seasons =
        texts.stream()
            .allMatch(
                text -> !Double.isNaN(TimeText.season(text)) || isYear(TimeText.number(text)));
    return texts.stream()
        .mapToDouble(
            text ->
                seasons && Double.isNaN(TimeText.number(text))
                    ? TimeText.season(text)
                    : TimeText.number(text))
        .toArray();
  }

  /** A slip such as 20145 or 15 among years would otherwise become the last or first inspection. */
  private void requireOneScale(double[] numbers) {
    double[] sorted = Arrays.stream(numbers).sorted().toArray();
    long years = Arrays.stream(numbers).filter(Times::isYear).count();
    for (int code = 0; 2 * years >= numbers.length && code < numbers.length; code++) {
      double distance = Math.abs(numbers[code] - sorted[sorted.length / 2]);
      if (!isYear(Math.floor(numbers[code]))
          && distance > 2.0 * numbers.length + STRAY_YEARS
          && years > 1) {
        throw error(code, "is not a year, as the other times are");
      }
    }
  }

  private List<DateOrder> orders(@Nullable DateOrder declared) {
    if (declared != null) {
      return List.of(declared);
    }
    // Nobody writes the month first with points.
    return texts.stream().allMatch(text -> text.contains("."))
        ? List.of(DateOrder.DMY)
        : List.of(DateOrder.DMY, DateOrder.MDY);
  }

  private double[] days(double[] numbers, DateOrder order) {
    double[] days = new double[numbers.length];
    for (int code = 0; code < days.length; code++) {
      days[code] =
          isYear(numbers[code])
              ? (double) LocalDate.of((int) numbers[code], 1, 1).toEpochDay()
              : dayOf(numbers[code]);
      if (Double.isNaN(days[code])) {
        days[code] = day(text(code), order);
      }
    }
    return days;
  }

  /** Returns the day that a number stands for: 20210315, 202103, or a spreadsheet's day count. */
  private static double dayOf(double number) {
    if (number >= FIRST_SERIAL_DAY && number < LAST_SERIAL_DAY) {
      return Math.floor(number) + (double) SPREADSHEET_DAY_ZERO;
    }
    // Six digits are a year and a month, and eight add the day.
    if (number >= 1e5 && number < 1e8 && number == Math.rint(number)) {
      return day(Words.plain(number < 1e6 ? number * 100 + 1 : number), DateOrder.YMD);
    }
    return Double.NaN;
  }

  private static double day(String text, DateOrder order) {
    return TimeText.date(text, order).map(date -> (double) date.toEpochDay()).orElse(Double.NaN);
  }

  private InvalidInputException unreadable(double[] numbers, List<double[]> tried) {
    int[] hopeless =
        IntStream.range(0, texts.size())
            .filter(code -> tried.stream().allMatch(days -> Double.isNaN(days[code])))
            .toArray();
    if (hopeless.length > 0) {
      int code =
          Arrays.stream(hopeless)
              .filter(other -> Double.isNaN(numbers[other]))
              .findFirst()
              .orElse(hopeless[0]);
      return error(
          code,
          "is not a year, number or date like the others (2021, 2021-03-15, 15 Mar 2021); mend it,"
              + " or see --time-column and --date-order");
    }
    int[] odd =
        tried.stream()
            .mapToInt(
                days ->
                    IntStream.range(0, days.length)
                        .filter(code -> Double.isNaN(days[code]))
                        .findFirst()
                        .orElseThrow())
            .toArray();
    return error(
        odd[0],
        "has the month first, but "
            + Names.quote(text(odd[1]))
            + " ("
            + places.get(odd[1])
            + ") has the day first; write all dates one way");
  }

  static boolean isYear(double number) {
    return number >= 1900 && number <= 2200 && number == Math.rint(number);
  }

  static double yearOf(double day) {
    return LocalDate.ofEpochDay((long) day).getYear();
  }
}
