package dev.fmdp.learning.log;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Interval;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.model.InvalidInputException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to read a log where it cannot be told from the file. Immutable; most logs need none of it.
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

  private static final LogFormat DETECTED = new LogFormat();

  private final Map<Role, String> columns = new EnumMap<>(Role.class);
  private final List<String> ignored = new ArrayList<>();
  private final List<String> sheets = new ArrayList<>();
  private Charset encoding = StandardCharsets.UTF_8;
  private @Nullable DateOrder dateOrder;
  private @Nullable Character decimalMark;
  private @Nullable Interval interval;
  private @Nullable Double maxGap;
  private boolean sizeFromPositions;
  private Improvements improvements = Improvements.DROP;
  private @Nullable Readings readings;

  private LogFormat() {}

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
    return with(copy -> copy.columns.put(Role.of(column), heading));
  }

  /** Names the column of lengths or areas. Each becomes its component's cost scale. */
  public LogFormat withSizeColumn(String heading) {
    return with(copy -> copy.columns.put(Role.SIZE, heading));
  }

  /** Takes each component's size to be the distance from its position to its end. */
  public LogFormat withSizeFromPositions() {
    return with(copy -> copy.sizeFromPositions = true);
  }

  /** Names the column of latitudes, in decimal degrees. */
  public LogFormat withLatitudeColumn(String heading) {
    return with(copy -> copy.columns.put(Role.LATITUDE, heading));
  }

  /** Names the column of longitudes, in decimal degrees. */
  public LogFormat withLongitudeColumn(String heading) {
    return with(copy -> copy.columns.put(Role.LONGITUDE, heading));
  }

  /**
   * Names the columns that hold the two ends of each component, in either order. Components that
   * share an end are neighbours. The template's layout must be a network.
   */
  public LogFormat withNodeColumns(String from, String to) {
    if (from.isBlank() || to.isBlank()) {
      throw new InvalidInputException("--node-columns needs two names, as in from_node,to_node");
    }
    return with(copy -> copy.columns.putAll(Map.of(Role.FROM_NODE, from, Role.TO_NODE, to)));
  }

  /** Leaves a column unread, whatever its heading suggests. */
  public LogFormat withoutColumn(String heading) {
    return with(copy -> copy.ignored.add(Words.fold(heading)));
  }

  /** Adds a sheet to those read from a workbook. */
  public LogFormat withSheet(String name) {
    return with(copy -> copy.sheets.add(name));
  }

  /** Sets the encoding of text files that have no byte-order mark. */
  public LogFormat withEncoding(Charset encoding) {
    return with(copy -> copy.encoding = encoding);
  }

  /** Sets how to read dates such as 03/04/2021. */
  public LogFormat withDateOrder(DateOrder order) {
    return with(copy -> copy.dateOrder = order);
  }

  /** Sets the decimal mark, a point or a comma, which settles numbers such as 1,234. */
  public LogFormat withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InvalidInputException("the decimal mark is a point or a comma, not '" + mark + "'");
    }
    return with(copy -> copy.decimalMark = mark);
  }

  /**
   * Sets the time between inspections, which is one epoch of the model: {@code 2y}, {@code 6m},
   * {@code 1w}, {@code 30d}, or a number in the time column's own unit (years, for dates).
   */
  public LogFormat withInterval(String interval) {
    return with(copy -> copy.interval = Interval.parse(interval));
  }

  /** Sets the greatest distance between neighbours, in the position column's unit. */
  public LogFormat withMaxGap(double distance) {
    if (!(distance >= 0)) {
      throw new InvalidInputException("the largest gap must be 0 or more, not " + distance);
    }
    return with(copy -> copy.maxGap = distance);
  }

  /** Sets what to do with improvements that have no recorded work; by default they are dropped. */
  public LogFormat withImprovements(Improvements improvements) {
    return with(copy -> copy.improvements = improvements);
  }

  /** Combines several readings at one visit, which otherwise conflict if their states differ. */
  public LogFormat withReadings(Readings readings) {
    return with(copy -> copy.readings = readings);
  }

  ReadOptions options() {
    return new ReadOptions(
        Collections.unmodifiableMap(columns),
        List.copyOf(ignored),
        List.copyOf(sheets),
        encoding,
        dateOrder,
        decimalMark,
        interval,
        maxGap,
        sizeFromPositions,
        improvements,
        readings);
  }

  private LogFormat with(Consumer<LogFormat> change) {
    LogFormat copy = new LogFormat();
    copy.columns.putAll(columns);
    copy.ignored.addAll(ignored);
    copy.sheets.addAll(sheets);
    copy.encoding = encoding;
    copy.dateOrder = dateOrder;
    copy.decimalMark = decimalMark;
    copy.interval = interval;
    copy.maxGap = maxGap;
    copy.sizeFromPositions = sizeFromPositions;
    copy.improvements = improvements;
    copy.readings = readings;
    change.accept(copy);
    return copy;
  }
}
