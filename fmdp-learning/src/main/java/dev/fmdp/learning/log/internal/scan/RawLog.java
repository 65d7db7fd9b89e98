package dev.fmdp.learning.log.internal.scan;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.columns.DataRows;
import dev.fmdp.learning.log.internal.columns.Header;
import dev.fmdp.learning.log.internal.columns.LayoutHints;
import dev.fmdp.learning.log.internal.components.ComponentColumns;
import dev.fmdp.learning.log.internal.components.ComponentIndex;
import dev.fmdp.learning.log.internal.components.Site;
import dev.fmdp.learning.log.internal.files.LogFiles;
import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.grades.Grades;
import dev.fmdp.learning.log.internal.grades.Observations;
import dev.fmdp.learning.log.internal.parsing.Numerals;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.learning.log.internal.times.Times;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import dev.fmdp.model.TooLargeException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;

/** A log's components, times, grades and actions, read in one pass and not yet put in order. */
public final class RawLog {
  public final Remarks remarks = new Remarks();
  public final ComponentIndex components = new ComponentIndex(remarks);
  public final Times times = new Times();
  public final Observations observations = new Observations();
  public final Grades grades;
  public final Actions actions;
  private long rows;

  private final Template template;
  private final ReadOptions options;

  private RawLog(Template template, ReadOptions options) {
    this.template = template;
    this.options = options;
    grades = new Grades(template.grades());
    actions = new Actions(template);
  }

  /** Reads every table of some files, which messages call {@code source}. */
  public static RawLog read(
      List<Path> files, String source, Template template, ReadOptions options) {
    RawLog log = new RawLog(template, options);
    LogFiles.forEachTable(files, options, log.remarks, log::read);
    log.grades.report(source, log.remarks);
    log.actions.report(log.remarks);
    return log;
  }

  /** Returns the template, with a type for each that the log's components have. */
  public Template template() {
    return template;
  }

  public long rows() {
    return rows;
  }

  private void read(Table table) {
    Header header = new Header(table, options, remarks);
    remarks.note("the log is " + header.describe());
    observations.startTable(table.source);
    grades.startTable();
    TableScan scan = new TableScan(table, header);
    new DataRows(table, header, grades::isState, remarks).forEach(scan::read);
    scan.reportEmptyColumns();
    scan.hints.report(remarks);
  }

  /** Reads the rows of one table. */
  private final class TableScan {
    private final Table table;
    private final Header header;
    private final Numerals measurements;
    private final ComponentColumns componentColumns;
    private final BitSet gradedColumns = new BitSet();
    private final LayoutHints hints;

    TableScan(Table table, Header header) {
      this.table = table;
      this.header = header;
      hints = new LayoutHints(table, header);
      measurements = new Numerals(table.separator, options, header.sampleOfGrades());
      componentColumns =
          new ComponentColumns(table, header, template.types(), options, components, remarks);
    }

    void read(Row row) {
      rows++;

      hints.read(row);
      try {
        Site site = componentColumns.read(row);
        for (Header.Inspection inspection : header.inspections()) {
          readInspection(site, inspection, row);
        }
      } catch (TooLargeException e) {
        throw new TooLargeException(table.place(row.number()) + ": " + e.getMessage());
      } catch (InvalidInputException e) {
        throw table.error(row, String.valueOf(e.getMessage()));
      }
    }

    private void readInspection(Site site, Header.Inspection inspection, Row row) {
      Grades.Grade grade = grades.read(row.cell(inspection.state()), measurements, table, row);
      short action = actions.read(row.cell(inspection.action()), table, row);
      if (grade.code() == Grades.BLANK && action == Actions.NONE) {
        return;
      }
      if (grade.code() != Grades.BLANK) {
        gradedColumns.set(inspection.state());
      }
      boolean fixed = !inspection.time().isEmpty();
      String time = fixed ? inspection.time() : row.cell(header.index(Role.TIME));
      if (time.isEmpty()) {
        throw new InvalidInputException(
            "has no time in the column "
                + header.quoted(Role.TIME)
                + "; fill it in (a merged cell fills only its first row)");
      }
      observations.add(
          site.number(),
          times.code(time, table, fixed ? header.row : row),
          grade,
          action,
          row.number());
    }

    void reportEmptyColumns() {
      for (Header.Inspection inspection : header.inspections()) {
        if (inspection.state() >= 0 && !gradedColumns.get(inspection.state())) {
          remarks.warn(
              "empty columns",
              () ->
                  table.source
                      + ": the column "
                      + Names.quote(header.row.cell(inspection.state()))
                      + " has no grades");
        }
      }
    }
  }
}
