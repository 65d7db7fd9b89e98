package dev.fmdp.learning.log.internal.parsing;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.LogFormat.DateOrder;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one year, number or date in the usual spellings. The time of day is not used. */
public final class TimeText {
  private static final Pattern CLOCK = Pattern.compile("(?i)(?<=\\d)(t|,? +)\\d{1,2}:\\d\\d.*");
  private static final Pattern ORNAMENT =
      Pattern.compile(
          "^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\\d)(st|nd|rd|th)\\b|(?<=\\bsep)t\\b");
  private static final Pattern BETWEEN_PARTS =
      Pattern.compile("[-/.,_ ]+|(?<=\\d)(?=[a-z])|(?<=[a-z])(?=\\d)");
  private static final Pattern COUNTED =
      Pattern.compile("(?:fy|y|t|year|epoch|round|)[ _]?(-?\\d+([.,]\\d+)?(e\\+?\\d+)?)");
  private static final Pattern SEASON =
      Pattern.compile("(?:fy ?)?(\\d{4})[-/\u2013](\\d\\d|\\d{4})");
  private static final Pattern YEAR = Pattern.compile("(?<!\\d)(19|20)\\d\\d(?!\\d)");
  private static final Pattern DATE_INSIDE =
      Pattern.compile(
          "(?<!\\d)(\\d{1,4}([-/._])\\d\\d?\\2\\d{1,4}|(19|20)\\d{6}|\\d{4}[-_ ]?q[1-4]|q[1-4][-_"
              + " ]?\\d{4}|\\d{4}[-/_]\\d\\d|(\\d\\d?[-"
              + " _])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[- _]\\d{4})(?!\\d)");

  /** Longer text is no date, and is kept from the patterns. */
  private static final int LONGEST = 80;

  /** A year of two digits is taken to be in the hundred years from this one. */
  private static final int BASE_YEAR = 1960;

  private static final List<DateTimeFormatter> PLAIN =
      formats(
          "uuuu M d",
          "uuuuMMdd",
          "d MMM YY",
          "d MMMM YY",
          "MMM d YY",
          "MMMM d YY",
          "uuuu MMM d",
          "uuuu M",
          "M uuuu",
          "MMM YY",
          "MMMM YY",
          "uuuu MMM",
          "uuuu 'q' Q",
          "'q' Q uuuu");
  private static final Map<DateOrder, List<DateTimeFormatter>> ORDERED =
      Map.of(
          DateOrder.DMY,
          formats("d M YY"),
          DateOrder.MDY,
          formats("M d YY"),
          DateOrder.YMD,
          formats("YY M d"));

  private TimeText() {}

  /** In these patterns YY is a year of two or four digits, and a missing day is the first. */
  private static List<DateTimeFormatter> formats(String... patterns) {
    List<DateTimeFormatter> formats = new ArrayList<>();
    for (String pattern : patterns) {
      DateTimeFormatterBuilder format = new DateTimeFormatterBuilder().parseCaseInsensitive();
      String[] pieces = pattern.split("YY", -1);
      format.appendPattern(pieces[0]);
      if (pieces.length > 1) {
        format.appendValueReduced(ChronoField.YEAR, 2, 4, BASE_YEAR).appendPattern(pieces[1]);
      }
      if (!pattern.contains("d")) {
        format.parseDefaulting(
            pattern.contains("Q") ? IsoFields.DAY_OF_QUARTER : ChronoField.DAY_OF_MONTH, 1);
      }
      formats.add(format.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT));
    }
    return List.copyOf(formats);
  }

  public static String withoutClock(String text) {
    return text.indexOf(':') < 0 ? text : CLOCK.matcher(text).replaceFirst("");
  }

  /** Returns the value of a year or a number, or NaN. */
  public static double number(String text) {
    Matcher number = COUNTED.matcher(Words.fold(text));
    return number.matches() ? Words.number(number.group(1).replace(',', '.')) : Double.NaN;
  }

  /** Returns the first year of a season such as 2021/22, or NaN. */
  public static double season(String text) {
    Matcher season = SEASON.matcher(Words.fold(text));
    if (!season.matches()) {
      return Double.NaN;
    }
    int year = Integer.parseInt(season.group(1));
    return Integer.parseInt(season.group(2)) % 100 == (year + 1) % 100 ? year : Double.NaN;
  }

  /** Returns the date that a text is in this order. Most spellings are the same in every order. */
  public static Optional<LocalDate> date(String text, DateOrder order) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    String parts =
        BETWEEN_PARTS
            .matcher(ORNAMENT.matcher(Words.fold(text)).replaceAll(""))
            .replaceAll(" ")
            .strip();
    return Stream.concat(PLAIN.stream(), ORDERED.getOrDefault(order, List.of()).stream())
        .flatMap(format -> parse(parts, format).stream())
        .filter(date -> date.getYear() >= 1800 && date.getYear() <= 2200)
        .findFirst();
  }

  private static Optional<LocalDate> parse(String parts, DateTimeFormatter format) {
    ParsePosition position = new ParsePosition(0);
    // Matching first spares an exception for each format that does not fit.
    if (format.parseUnresolved(parts, position) == null || position.getIndex() < parts.length()) {
      return Optional.empty();
    }
    try {
      return Optional.of(LocalDate.parse(parts, format));
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }

  /** Returns the date, or the one year, in a heading or a file's name. */
  public static Optional<String> within(String title) {
    if (title.length() < 4
        || title.length() > 4 * LONGEST
        || title.chars().noneMatch(Character::isDigit)) {
      return Optional.empty();
    }
    String text = withoutClock(Words.fold(title));
    if (Double.isNaN(Words.number(text)) && isDateOrSeason(text)) {
      return Optional.of(text);
    }
    Matcher date = DATE_INSIDE.matcher(text);
    if (date.find() && isDateOrSeason(date.group())) {
      return Optional.of(date.group());
    }
    List<String> years = YEAR.matcher(text).results().map(year -> year.group()).toList();
    boolean otherNumber =
        years.size() == 1
            && !Double.isNaN(Words.number(text))
            && !Words.key(text).equals(years.get(0));
    return years.size() == 1 && !otherNumber ? Optional.of(years.get(0)) : Optional.empty();
  }

  private static boolean isDateOrSeason(String text) {
    return !Double.isNaN(season(text))
        || Stream.of(DateOrder.DMY, DateOrder.MDY).anyMatch(order -> date(text, order).isPresent());
  }
}
