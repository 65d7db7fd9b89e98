package dev.fmdp.learning.log;

import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Template;
import dev.fmdp.model.TooLargeException;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads inspection logs. Immutable.
 *
 * <p>A long log has a row per component and inspection. A wide log has a row per component and a
 * column per inspection. Either may be CSV, TSV or xlsx, and may be spread over several files.
 * Files are streamed: memory grows by about 40 bytes a grade.
 */
public final class LogReader {
  static final String MORE_MEMORY = "raise the heap with JAVA_OPTS=-Xmx..., or split the log";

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
          source + ": is too large for the memory that Java may use; " + MORE_MEMORY);
    }
  }

  private InspectionLog read(List<Path> files, String source) {
    Intake intake = new Intake(template, format);
    LogFiles.forEachTable(files, format, intake.remarks, intake::read);
    intake.grades.report(source, intake.remarks);
    intake.actions.report(intake.remarks);
    try {
      Rounds rounds = Rounds.of(intake.times, intake.observations, format);
      checkStep(rounds, intake.remarks);
      List<Site> line = LineOrder.of(intake.roster, format, intake.remarks);
      intake.roster.settleIds();
      line.forEach(this::checkSite);
      return new InspectionLog(template, source, intake, line, rounds);
    } catch (InvalidInputException e) {
      String message = String.valueOf(e.getMessage());
      if (files.stream()
          .anyMatch(file -> message.startsWith(file + ",") || message.startsWith(file + ":"))) {
        throw e;
      }
      throw e instanceof TooLargeException
          ? new TooLargeException(source + ": " + message)
          : new InvalidInputException(source + ": " + message, e);
    }
  }

  private void checkStep(Rounds rounds, Remarks remarks) {
    if (format.interval == null && rounds.skipsYears()) {
      if (rounds.size() == 2) {
        throw new InvalidInputException(
            "the only inspections, "
                + rounds.label(0)
                + " and "
                + rounds.label(1)
                + ", are "
                + rounds.step()
                + " apart; if that is one step and no year is missing, say so with --interval");
      }
      remarks.warn(
          "doubts",
          () ->
              "inspections are "
                  + rounds.step()
                  + " apart, so one epoch of the model, its discount and its capacity, is that"
                  + " long; --interval sets it");
    }
  }

  private void checkSite(Site site) {
    if (site.type == null && template.types().size() > 1) {
      throw new InvalidInputException(
          "the component "
              + Names.quote(site.id)
              + " has no type; give it one of "
              + String.join(", ", template.types()));
    }
    if (site.gapBefore && template.layout() == Layout.RING) {
      throw new InvalidInputException(
          "the template's layout is a ring, but a route ends or the positions have a gap before "
              + Names.quote(site.id)
              + "; use layout: line, or see --max-gap");
    }
  }
}
