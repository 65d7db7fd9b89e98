package dev.fmdp.cli.options;

import dev.fmdp.cli.output.Terminal;
import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.log.Column;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.LogFormat.DateOrder;
import dev.fmdp.learning.log.LogFormat.Improvements;
import dev.fmdp.learning.log.LogFormat.Readings;
import dev.fmdp.learning.log.LogReader;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options that say how to read and fit an inspection log, shared by the commands that do. */
public final class LogOptions {
  @ArgGroup(
      validate = false,
      order = 500,
      heading = "%nReading a log (most logs need none of these; * in a NAME matches any text):%n")
  Reading reading = new Reading();

  /** A group of its own gives these options their own heading in the help. */
  static final class Reading {
    @Option(names = "--id-column", paramLabel = "NAME", description = "The components' names.")
    @Nullable String id;

    @Option(
        names = "--time-column",
        paramLabel = "NAME",
        description = "The year, number or date of each inspection.")
    @Nullable String time;

    @Option(
        names = "--state-column",
        paramLabel = "NAME",
        description = "The grades. In a wide log, what their headings share: PCI for 'PCI 2021'.")
    @Nullable String state;

    @Option(
        names = "--action-column",
        paramLabel = "NAME",
        description = "The work done after each inspection.")
    @Nullable String action;

    @Option(
        names = "--position-column",
        paramLabel = "NAME",
        description = "Where each component is, or starts. It sets their order and shows gaps.")
    @Nullable String position;

    @Option(names = "--end-column", paramLabel = "NAME", description = "Where each component ends.")
    @Nullable String end;

    @Option(
        names = "--type-column",
        paramLabel = "NAME",
        description =
            "Each component's type. If the template has one, wear is fitted to each value.")
    @Nullable String type;

    @Option(
        names = "--route-column",
        paramLabel = "NAME",
        description = "The road, track or line. The line breaks between routes.")
    @Nullable String route;

    @Option(
        names = "--direction-column",
        paramLabel = "NAME",
        description = "The carriageway or lane, which splits a route further.")
    @Nullable String direction;

    @Option(
        names = "--node-columns",
        paramLabel = "A,B",
        description =
            "Each component's two ends, for layout: network. Those that share one are neighbours.")
    @Nullable String nodes;

    @Option(
        names = "--size-column",
        paramLabel = "NAME",
        description = "Each component's length or area, which multiplies its costs.")
    @Nullable String size;

    @Option(
        names = "--size-from-positions",
        description = "Take each size to be the distance from position to end.")
    boolean sizeFromPositions;

    @Option(
        names = "--latitude-column",
        paramLabel = "NAME",
        description = "Each component's latitude, in decimal degrees.")
    @Nullable String latitude;

    @Option(
        names = "--longitude-column",
        paramLabel = "NAME",
        description = "Each component's longitude.")
    @Nullable String longitude;

    @Option(
        names = "--ignore-column",
        paramLabel = "NAME",
        description = "A column to leave unread. Repeatable.")
    List<String> ignored = new ArrayList<>();

    @Option(
        names = "--sheet",
        paramLabel = "NAME",
        description = "A sheet of a workbook to read. Repeatable.")
    List<String> sheets = new ArrayList<>();

    @Option(
        names = "--interval",
        paramLabel = "TIME",
        description = "The time between inspections, such as 2y, 6m, 1w or 30d.")
    @Nullable String interval;

    @Option(
        names = "--improvements",
        paramLabel = "RULE",
        description = "drop (the default) or keep improvements that have no recorded work.")
    @Nullable String improvements;

    @Option(
        names = "--readings",
        paramLabel = "RULE",
        description = "worst or mean, of several readings of one component at one visit.")
    @Nullable String readings;

    @Option(
        names = "--date-order",
        paramLabel = "ORDER",
        description = "dmy, mdy or ymd, for dates such as 03/04/2021.")
    @Nullable String dateOrder;

    @Option(
        names = "--decimal-mark",
        paramLabel = "MARK",
        description = "'.' or ',', for numbers such as 1,234.")
    @Nullable Character decimalMark;

    @Option(
        names = "--encoding",
        paramLabel = "NAME",
        description = "Such as windows-1250, for text that is not Unicode or Windows-1252.")
    @Nullable String encoding;

    @Option(
        names = "--max-gap",
        paramLabel = "DISTANCE",
        description = "The furthest apart that neighbours can be, in the positions' unit.")
    @Nullable Double maxGap;

    @Option(
        names = "--max-radius",
        paramLabel = "R",
        description = "The largest radius to try (default: 3, less with over five states).")
    @Nullable Integer maxRadius;

    @Option(
        names = "--radius",
        paramLabel = "R",
        description =
            "Use this radius, whatever the evidence. In a network, 1 is an effect and 0 none.")
    @Nullable Integer radius;
  }

  /** Reads and fits a log, and warns of what may need mending. */
  public LogFit fit(List<Path> files, Template template, Terminal terminal) {
    if (reading.radius != null && reading.maxRadius != null) {
      throw new InvalidInputException("give --radius or --max-radius, not both");
    }
    InspectionLog log = LogReader.of(template).withFormat(format()).read(files);
    log.warnings().forEach(terminal::warn);
    LogFit fit;
    try {
      fit = fit(log);
    } catch (InvalidInputException e) {
      // The summary will not be printed, and the wrong column may be the cause.
      log.notes().forEach(note -> terminal.note("fmdp: " + note));
      throw e;
    }
    fit.warnings().forEach(terminal::warn);
    return fit;
  }

  private LogFit fit(InspectionLog log) {
    if (reading.radius != null) {
      return LogFit.atRadius(log, reading.radius);
    }
    return reading.maxRadius == null ? LogFit.of(log) : LogFit.of(log, reading.maxRadius);
  }

  /** Refuses these options where there is no log for them to apply to. */
  public void requireUnused() {
    if (!format().equals(LogFormat.detected())
        || reading.radius != null
        || reading.maxRadius != null) {
      throw new InvalidInputException("the options for reading a log need one; give --log");
    }
  }

  public LogFormat format() {
    if (reading.size != null && reading.sizeFromPositions) {
      throw new InvalidInputException("give --size-column or --size-from-positions, not both");
    }
    LogFormat format = LogFormat.detected();
    for (Column column : Column.values()) {
      format = with(format, heading(column), (so, heading) -> so.withColumn(column, heading));
    }
    format = with(format, reading.nodes, LogOptions::withNodes);
    format = with(format, reading.size, LogFormat::withSizeColumn);
    format = reading.sizeFromPositions ? format.withSizeFromPositions() : format;
    format = with(format, reading.latitude, LogFormat::withLatitudeColumn);
    format = with(format, reading.longitude, LogFormat::withLongitudeColumn);
    for (String heading : reading.ignored) {
      format = format.withoutColumn(heading);
    }
    for (String sheet : reading.sheets) {
      format = format.withSheet(sheet);
    }
    format = with(format, reading.interval, LogFormat::withInterval);
    format =
        with(
            format,
            reading.dateOrder,
            (so, order) -> so.withDateOrder(choice("--date-order", order, DateOrder.values())));
    format =
        with(
            format,
            reading.improvements,
            (so, rule) ->
                so.withImprovements(choice("--improvements", rule, Improvements.values())));
    format =
        with(
            format,
            reading.readings,
            (so, rule) -> so.withReadings(choice("--readings", rule, Readings.values())));
    format = with(format, reading.decimalMark, LogFormat::withDecimalMark);
    format = with(format, reading.encoding, (so, name) -> so.withEncoding(charset(name)));
    return with(format, reading.maxGap, LogFormat::withMaxGap);
  }

  private static LogFormat withNodes(LogFormat format, String both) {
    String[] names = both.split(",", -1);
    if (names.length != 2) {
      throw new InvalidInputException(
          "--node-columns needs two names with a comma between, as in from_node,to_node, not "
              + Names.quote(both)
              + (names.length > 2 ? "; write * for a comma within a name" : ""));
    }
    return format.withNodeColumns(names[0].strip(), names[1].strip());
  }

  private static <T> LogFormat with(
      LogFormat format, @Nullable T value, BiFunction<LogFormat, T, LogFormat> change) {
    return value == null ? format : change.apply(format, value);
  }

  private @Nullable String heading(Column column) {
    return switch (column) {
      case ID -> reading.id;
      case TIME -> reading.time;
      case STATE -> reading.state;
      case ACTION -> reading.action;
      case POSITION -> reading.position;
      case END -> reading.end;
      case TYPE -> reading.type;
      case ROUTE -> reading.route;
      case DIRECTION -> reading.direction;
    };
  }

  private static <E extends Enum<E>> E choice(String option, String name, E[] choices) {
    List<String> names = Arrays.stream(choices).map(one -> Words.fold(one.name())).toList();
    if (!names.contains(Words.fold(name))) {
      throw Names.unknown(option, name, names);
    }
    return choices[names.indexOf(Words.fold(name))];
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "unknown --encoding " + Names.quote(name) + "; try windows-1250, Shift_JIS or UTF-8", e);
    }
  }
}
