package dev.fmdp.learning.log.internal.scan;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.columns.BadRows;
import dev.fmdp.learning.log.internal.columns.DataRows;
import dev.fmdp.learning.log.internal.columns.Header;
import dev.fmdp.learning.log.internal.columns.UnreadColumns;
import dev.fmdp.learning.log.internal.columns.VisitDateColumns;
import dev.fmdp.learning.log.internal.components.ComponentColumns;
import dev.fmdp.learning.log.internal.components.ComponentIndex;
import dev.fmdp.learning.log.internal.components.Site;
import dev.fmdp.learning.log.internal.components.Types;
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
import java.util.IdentityHashMap;
import java.util.List;

/** A log's components, times, grades and actions, read in one pass and not yet put in order. */
public final class RawLog {
  public final Remarks remarks = new Remarks();
  public final ComponentIndex components;
  public final Observations observations = new Observations();
  public final Grades grades;
  public final Origins origins;

  /** The observations from this one on are from tables of work done. */
  public int firstOfWork;

  public boolean timesAreAges;

  public final Actions actions;
  private final CarriedGrades carried = new CarriedGrades(observations);
  private Times times = new Times();
  private long rows;

  private final Template template;
  private final ReadOptions options;
  private final Types types;

  private RawLog(Template template, ReadOptions options) {
    this.template = template;
    this.options = options;
    components =
        new ComponentIndex(!template.terms().independent() && !template.terms().network(), remarks);
    types = new Types(template, options);
    grades = new Grades(template.grades());
    actions = new Actions(template);
    origins = new Origins(observations, options);
  }

  /** Reads every table of some files, which messages call {@code source}. */
  public static RawLog read(
      List<Path> files, String source, Template template, ReadOptions options) {
    RawLog log = new RawLog(template, options);
    try {
      LogTables.forEach(files, template, options, log.remarks, () -> {}, log::read);
      log.firstOfWork = log.observations.size();
      if (!options.work().isEmpty()) {
        WorkTables.read(log, options);
      }
      log.times =
          log.carried.settle(log.times, options.columns().containsKey(Role.TIME), log.remarks);
      log.grades.report(source, log.remarks);
    } catch (TooLargeException e) {
      throw e;
    } catch (InvalidInputException e) {
      throw new InvalidInputException(log.remarks.withColumns(String.valueOf(e.getMessage())), e);
    }
    log.types.report(log.components, log.remarks);
    log.actions.report(log.remarks);
    return log;
  }

  /** Returns the template, with a type for each that the log's components have. */
  public Template template() {
    return types.template();
  }

  public Times times() {
    return times;
  }

  public long rows() {
    return rows;
  }

  private void read(Table table, Header header) {
    observations.startTable(table.source);
    grades.startTable();
    timesAreAges |= header.timesAreAges();
    if (header.has(Role.AGE) && header.isWide() && header.inspections().size() > 1) {
      throw table.error(
          header.row,
          "one age cannot hold for all the inspections of a wide log; give --built-column");
    }
    DataRows data = new DataRows(table, header, grades::isState, remarks);
    TableScan scan = new TableScan(table, header, data.badRows);
    data.forEach(scan::read);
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
    private final UnreadColumns hints;
    private final RowTimes rowTimes;
    private final IdentityHashMap<Header.Inspection, Integer> dateColumns = new IdentityHashMap<>();

    TableScan(Table table, Header header, BadRows badRows) {
      rowTimes = new RowTimes(header, badRows);
      header.inspections().forEach(one -> dateColumns.put(one, VisitDateColumns.of(header, one)));
      this.table = table;
      this.header = header;
      hints = new UnreadColumns(table, header, template);
      measurements = new Numerals(table.separator, options, header.sampleOfGrades());
      componentColumns =
          new ComponentColumns(table, header, types, options, components, badRows, remarks);
    }

    void read(Row row) {
      rows++;
      hints.read(row);
      String time = "";
      if (header.has(Role.TIME) && !isBlank(row)) {
        time = rowTimes.read(row);
        if (time.isEmpty()) {
          return;
        }
      }
      try {
        Site site = componentColumns.read(row);
        if (site != null) {
          for (Header.Inspection inspection : header.inspections()) {
            readInspection(site, inspection, time, row);
          }
        }
      } catch (TooLargeException e) {
        throw new TooLargeException(table.place(row.number()) + ": " + e.getMessage());
      } catch (InvalidInputException e) {
        throw table.error(row, String.valueOf(e.getMessage()));
      }
    }

    /** A row with no grade and no work only lists its component, and needs no time. */
    private boolean isBlank(Row row) {
      return grades.isBlank(row.cell(header.index(Role.STATE)))
          && Actions.meansNone(row.cell(header.index(Role.ACTION)));
    }

    private void readInspection(Site site, Header.Inspection inspection, String rowTime, Row row) {
      Grades.Grade grade = grades.read(row.cell(inspection.state()), measurements, table, row);
      short action = actions.read(row.cell(inspection.action()), table, row);
      if (options.hasOrigins() && grade.code() < 0) {
        origins.addUngraded(
            site.number(), row.cell(header.index(header.has(Role.AGE) ? Role.AGE : Role.BUILT)));
      }
      if (grade.code() == Grades.BLANK && action == Actions.NONE) {
        return;
      }
      if (grade.code() != Grades.BLANK) {
        gradedColumns.set(inspection.state());
      }
      boolean fixed = !inspection.time().isEmpty();
      String time = fixed ? inspection.time() : rowTime;
      if (time.isEmpty()) {
        return;
      }
      observations.add(
          site.number(),
          times.code(time, table, fixed ? header.row : row),
          grade,
          action,
          row.number());
      if (options.hasOrigins() && grade.code() >= 0) {
        origins.add(row.cell(header.index(header.has(Role.AGE) ? Role.AGE : Role.BUILT)), remarks);
      }
      int dateColumn = dateColumns.getOrDefault(inspection, -1);
      if (dateColumn >= 0) {
        carried.add(row.cell(dateColumn), table, row);
      }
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
