package dev.fmdp.learning.log;

import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.components.LineOrder;
import dev.fmdp.learning.log.internal.components.Site;
import dev.fmdp.learning.log.internal.grades.Observations;
import dev.fmdp.learning.log.internal.scan.RawLog;
import dev.fmdp.learning.log.internal.times.Rounds;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import dev.fmdp.model.TooLargeException;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads inspection logs. Immutable.
 *
 * <p>A long log has a row per component and inspection. A wide log has a row per component and a
 * column per inspection. Either may be CSV, TSV, xlsx or GeoJSON, and may be spread over several
 * files. Files are streamed: memory grows by about 50 bytes a grade.
 */
public final class LogReader {

  private final Template template;
  private final LogFormat format;

  private LogReader(Template template, LogFormat format) {
    this.template = template;
    this.format = format;
  }

  /** Returns a reader that takes the meaning of grades and actions from a template. */
  public static LogReader of(Template template) {
    return new LogReader(template, LogFormat.detected());
  }

  /** Returns a reader that is told what cannot be seen from the files. */
  public LogReader withFormat(LogFormat format) {
    return new LogReader(template, format);
  }

  /** Reads a log from one file; see {@link #read(List)}. */
  public InspectionLog read(Path file) {
    return read(List.of(file));
  }

  /**
   * Reads one log from several files, such as one per year.
   *
   * @throws InvalidInputException naming the file, the row, the cause and the option that settles
   *     it
   */
  public InspectionLog read(List<Path> files) {
    String source = Remarks.some(files.stream().map(Path::toString).toList());
    try {
      return read(files, source);
    } catch (OutOfMemoryError e) {
      // Ids and a workbook's shared strings have no size that could be checked in advance.
      throw new TooLargeException(
          source + ": is too large for the memory that Java may use; " + Observations.MORE_MEMORY);
    }
  }

  private InspectionLog read(List<Path> files, String source) {
    ReadOptions options =
        format
            .over(template)
            .options(false, template.withKnownWear(template.types().get(0)).isPresent());
    if (options.columns().keySet().containsAll(List.of(Role.AGE, Role.BUILT))) {
      throw new InvalidInputException("give --age-column or --built-column, not both");
    }
    if (options.work().isEmpty() && !options.workColumns().isEmpty()) {
      throw new InvalidInputException("the columns of a table of work need one; give --work");
    }
    if (options.hasNodes() && !template.terms().network()) {
      throw new InvalidInputException(
          "--node-columns makes a network, so the template needs 'layout: network' and 'format:"
              + " 2'");
    }
    if (options.maxGap() != null && template.terms().network()) {
      throw new InvalidInputException(
          "--max-gap is for lines; in a network, components that share an end are neighbours");
    }
    RawLog raw = RawLog.read(files, source, template, options);
    try {
      Rounds rounds = Rounds.of(raw.times(), raw.observations, options, raw.remarks);
      List<Site> line = LineOrder.of(raw.components, template, options, raw.remarks);
      return new InspectionLog(raw.template(), source, raw, line, rounds, options).inService();
    } catch (InvalidInputException e) {
      String message = raw.remarks.withColumns(String.valueOf(e.getMessage()));
      if (files.stream()
          .anyMatch(file -> message.startsWith(file + ",") || message.startsWith(file + ":"))) {
        throw e instanceof TooLargeException ? e : new InvalidInputException(message, e);
      }
      throw e instanceof TooLargeException
          ? new TooLargeException(source + ": " + message)
          : new InvalidInputException(source + ": " + message, e);
    }
  }
}
