package dev.fmdp.learning.log;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Interval;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read a log where it cannot be told from the file. Immutable; most logs need none of it.
 * What is set here overrides the {@code log} block of the template.
 */
public final class LogFormat {
  /** The order of the parts of a date such as 03/04/05. */
  public enum DateOrder {
    /** Day, month, year. */
    DMY,
    /** Month, day, year. */
    MDY,
    /** Year, month, day. */
    YMD
  }

  /** What to do with an improvement that no recorded work explains. */
  public enum Improvements {
    /** Leave it out of the fit. */
    DROP,
    /** Count it as part of wear. */
    KEEP
  }

  /** How to combine several readings of one component at one visit. */
  public enum Readings {
    /** Take the worst. */
    WORST,
    /** Take their mean. */
    MEAN
  }

  private static final LogFormat DETECTED = new LogFormat(Map.of());

  private static final List<String> LISTS = List.of("ignoreColumn", "sheet", "nodeColumns", "work");

  private static final List<String> KEYS =
      Stream.of(
              Arrays.stream(Role.values()).filter(role -> role != Role.GEOMETRY).map(Role::key),
              Stream.of("work", "workIdColumn", "workTimeColumn", "workActionColumn", "retired"),
              LISTS.stream(),
              Stream.of(
                  "sizeFromPositions",
                  "encoding",
                  "dateOrder",
                  "decimalMark",
                  "interval",
                  "maxGap",
                  "improvements",
                  "readings",
                  "radius",
                  "maxRadius"))
          .flatMap(keys -> keys)
          .distinct()
          .toList();

  /** Pairs of keys that say one thing in two ways. */
  private static final List<List<String>> EITHER =
      List.of(
          List.of("sizeColumn", "sizeFromPositions"),
          List.of("radius", "maxRadius"),
          List.of("ageColumn", "builtColumn"));

  /** The options as text, by their keys in a template's {@code log} block. */
  private final Map<String, List<String>> values;

  private LogFormat(Map<String, List<String>> values) {
    this.values = values;
  }

  /** Returns the format that tells everything from the file. */
  public static LogFormat detected() {
    return DETECTED;
  }

  /**
   * Names a column by its heading, in which * matches any text. In a wide log, the state and action
   * columns are named by what their headings share: {@code PCI} for {@code PCI 2021} and {@code PCI
   * 2022}.
   */
  public LogFormat withColumn(Column column, String heading) {
    return withOption(Role.of(column).key(), heading);
  }

  /** Names the column of lengths or areas. Each becomes its component's cost scale. */
  public LogFormat withSizeColumn(String heading) {
    return withOption(Role.SIZE.key(), heading);
  }

  /** Takes each component's size to be the distance from its position to its end. */
  public LogFormat withSizeFromPositions() {
    return withOption("sizeFromPositions", "true");
  }

  /** Names the column of latitudes, in decimal degrees. */
  public LogFormat withLatitudeColumn(String heading) {
    return withOption(Role.LATITUDE.key(), heading);
  }

  /** Names the column of longitudes, in decimal degrees. */
  public LogFormat withLongitudeColumn(String heading) {
    return withOption(Role.LONGITUDE.key(), heading);
  }

  /**
   * Names the columns that hold the two ends of each component, in either order. Components that
   * share an end are neighbours. The template's layout must be a network.
   */
  public LogFormat withNodeColumns(String from, String to) {
    if (from.isBlank() || to.isBlank()) {
      throw new InvalidInputException("--node-columns needs two names, as in from_node,to_node");
    }
    return with("nodeColumns", List.of(from, to));
  }

  /** Leaves a column unread, whatever its heading suggests. */
  public LogFormat withoutColumn(String heading) {
    return withOption("ignoreColumn", heading);
  }

  /** Adds a sheet to those read from a workbook. */
  public LogFormat withSheet(String name) {
    return withOption("sheet", name);
  }

  /** Sets the encoding of text files that have no byte-order mark. */
  public LogFormat withEncoding(Charset encoding) {
    return withOption("encoding", encoding.name());
  }

  /** Sets how to read dates such as 03/04/2021. */
  public LogFormat withDateOrder(DateOrder order) {
    return withOption("dateOrder", order.name());
  }

  /** Sets the decimal mark, a point or a comma, which settles numbers such as 1,234. */
  public LogFormat withDecimalMark(char mark) {

    return withOption("decimalMark", String.valueOf(mark));
  }

  /**
   * Sets the time between inspections, which is one epoch of the model: {@code 2y}, {@code 6m},
   * {@code 1w}, {@code 30d}, or a number in the time column's own unit (years, for dates).
   */
  public LogFormat withInterval(String interval) {
    return withOption("interval", interval);
  }

  /** Sets the greatest distance between neighbours, in the position column's unit. */
  public LogFormat withMaxGap(double distance) {

    return withOption("maxGap", Double.toString(distance));
  }

  /** Sets what to do with improvements that have no recorded work; by default they are dropped. */
  public LogFormat withImprovements(Improvements improvements) {
    return withOption("improvements", improvements.name());
  }

  /** Combines several readings at one visit, which otherwise conflict if their states differ. */
  public LogFormat withReadings(Readings readings) {
    return withOption("readings", readings.name());
  }

  /**
   * Sets an option by its key in a template's {@code log} block, such as {@code idColumn}. The keys
   * {@code ignoreColumn}, {@code sheet} and {@code work} add to a list.
   *
   * @throws InvalidInputException if there is no such key, or the value does not suit it
   */
  public LogFormat withOption(String key, String value) {
    if (!KEYS.contains(key)) {
      throw Names.unknown("key", key, KEYS);
    }
    List<String> list = new ArrayList<>(LISTS.contains(key) ? list(key) : List.of());
    list.add(value);
    LogFormat format = with(key, list);
    format.options();
    return format;
  }

  private LogFormat with(String key, List<String> list) {
    Map<String, List<String>> more = new LinkedHashMap<>(values);
    more.put(key, list);
    return new LogFormat(more);
  }

  /** Returns these options, and those of a template's {@code log} block that they leave open. */
  LogFormat over(Template template) {
    LogFormat[] block = {DETECTED};
    template.forEachLogOption((key, value) -> block[0] = block[0].withOption(key, value));
    Map<String, List<String>> all = new LinkedHashMap<>(block[0].values);
    EITHER.stream()
        .filter(keys -> keys.stream().anyMatch(values::containsKey))
        .forEach(keys -> keys.forEach(all::remove));
    all.putAll(values);
    return new LogFormat(all);
  }

  Map<String, List<String>> values() {
    return values;
  }

  ReadOptions options() {
    return options(false, false);
  }

  ReadOptions options(boolean guesses, boolean knownWear) {
    Map<Role, String> work = new EnumMap<>(Role.class);
    Map.of(Role.ID, "workIdColumn", Role.TIME, "workTimeColumn", Role.ACTION, "workActionColumn")
        .forEach((role, key) -> list(key).forEach(name -> work.put(role, name)));
    Map<Role, String> columns = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      List<String> names = role.isNode() ? nodes() : list(role.key());
      if (!names.isEmpty()) {
        columns.put(role, names.get(role == Role.TO_NODE ? names.size() - 1 : 0));
      }
    }
    return new ReadOptions(
        columns,
        list("ignoreColumn").stream().map(Words::fold).toList(),
        list("sheet"),
        Objects.requireNonNullElse(value("encoding", LogFormat::charset), StandardCharsets.UTF_8),
        choice("dateOrder", DateOrder.values()),
        value("decimalMark", LogFormat::mark),
        value("interval", Interval::parse),
        value("maxGap", text -> atLeastZero("the largest gap", text)),
        Objects.equals(choice("sizeFromPositions", new Boolean[] {true, false}), true),
        Objects.requireNonNullElse(
            choice("improvements", Improvements.values()), Improvements.DROP),
        choice("readings", Readings.values()),
        value("radius", LogFormat::radius),
        value("maxRadius", LogFormat::radius),
        guesses,
        knownWear,
        list("work"),
        work,
        Objects.equals(choice("retired", new String[] {"drop", "keep"}), "keep"));
  }

  /** The two names may be one text with a comma, as on the command line. */
  private List<String> nodes() {
    List<String> names = list("nodeColumns");
    return names.size() == 1
        ? Arrays.stream(names.get(0).split(",", 2)).map(String::strip).toList()
        : names;
  }

  private List<String> list(String key) {
    return values.getOrDefault(key, List.of());
  }

  private <T> @Nullable T value(String key, Function<String, T> parse) {
    return list(key).isEmpty() ? null : parse.apply(list(key).get(0));
  }

  private <T> @Nullable T choice(String key, T[] choices) {
    List<String> names =
        Arrays.stream(choices).map(one -> Words.fold(String.valueOf(one))).toList();
    return value(
        key,
        name -> {
          if (!names.contains(Words.fold(name))) {
            throw Names.unknown("--" + Words.fold(key.replaceAll("[A-Z]", "-$0")), name, names);
          }
          return choices[names.indexOf(Words.fold(name))];
        });
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "unknown --encoding " + Names.quote(name) + "; try windows-1250, Shift_JIS or UTF-8", e);
    }
  }

  private static char mark(String text) {
    if (!text.equals(".") && !text.equals(",")) {
      throw new InvalidInputException(
          "the decimal mark is a point or a comma, not " + Names.quote(text));
    }
    return text.charAt(0);
  }

  private static double atLeastZero(String what, String text) {
    double number = text.equals("Infinity") ? Double.POSITIVE_INFINITY : Words.number(text);
    if (!(number >= 0)) {
      throw new InvalidInputException(what + " must be 0 or more, not " + text);
    }
    return number;
  }

  private static int radius(String text) {
    if (!text.matches("\\d{1,9}")) {
      throw new InvalidInputException(
          "a radius is a whole number from 0, not " + Names.quote(text));
    }
    return Integer.parseInt(text);
  }
}
