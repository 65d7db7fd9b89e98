package dev.fmdp.cli.options;

import dev.fmdp.cli.output.Terminal;
import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.LogReader;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how to read and fit an inspection log, shared by the commands that do. */
public final class LogOptions {
  private static final String HEADING =
      "%nReading a log (these override the template's log block; * in a NAME matches any text):%n";

  private static final Pattern HYPHEN = Pattern.compile("-(.)");

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @ArgGroup(validate = false, order = 500, heading = HEADING)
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
        names = "--age-column",
        paramLabel = "NAME",
        description = "Each component's age in years. With it, one survey is enough to fit wear.")
    @Nullable String age;

    @Option(
        names = "--built-column",
        paramLabel = "NAME",
        description = "The year or date when each component was new, in place of its age.")
    @Nullable String built;

    @Option(
        names = "--work",
        paramLabel = "FILE",
        description = "Work done, in a table of its own. Repeatable.")
    List<Path> work = new ArrayList<>();

    @Option(
        names = "--work-id-column",
        paramLabel = "NAME",
        description = "That table's components.")
    @Nullable String workId;

    @Option(names = "--work-time-column", paramLabel = "NAME", description = "Its years or dates.")
    @Nullable String workTime;

    @Option(names = "--work-action-column", paramLabel = "NAME", description = "Its treatments.")
    @Nullable String workAction;

    @Option(
        names = "--retired",
        paramLabel = "RULE",
        description = "drop (the default) or keep, in the plan, components that have left the log.")
    @Nullable String retired;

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

  /** Reads a log, and warns of what may need mending. */
  InspectionLog read(List<Path> files, Template template, Terminal terminal) {
    InspectionLog log = LogReader.of(template).withFormat(format()).read(files);
    log.warnings().forEach(terminal::warn);
    return log;
  }

  /** Refuses these options where there is no log for them to apply to. */
  public void requireUnused() {
    if (!format().equals(LogFormat.detected())) {
      throw new InvalidInputException("the options for reading a log need one; give --log");
    }
  }

  public LogFormat format() {
    if (reading.size != null && reading.sizeFromPositions) {
      throw new InvalidInputException("give --size-column or --size-from-positions, not both");
    }
    if (reading.radius != null && reading.maxRadius != null) {
      throw new InvalidInputException("give --radius or --max-radius, not both");
    }
    LogFormat format = reading.nodes == null ? LogFormat.detected() : withNodes(reading.nodes);
    // Each flag has the key that a template's log block has for it.
    for (OptionSpec option : spec.options()) {
      String key =
          HYPHEN
              .matcher(option.longestName().substring(2))
              .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT));
      if (option.group() != null
          && HEADING.equals(option.group().heading())
          && !key.equals("nodeColumns")) {
        for (String value : option.stringValues()) {
          format =
              format.withOption(
                  key,
                  option.arity().max() == 0 ? String.valueOf(option.<Object>getValue()) : value);
        }
      }
    }
    return format;
  }

  private static LogFormat withNodes(String both) {
    String[] names = both.split(",", -1);
    if (names.length != 2) {
      throw new InvalidInputException(
          "--node-columns needs two names with a comma between, as in from_node,to_node, not "
              + Names.quote(both)
              + (names.length > 2 ? "; write * for a comma within a name" : ""));
    }
    return LogFormat.detected().withNodeColumns(names[0].strip(), names[1].strip());
  }
}
