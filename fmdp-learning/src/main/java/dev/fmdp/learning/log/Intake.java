package dev.fmdp.learning.log;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import dev.fmdp.model.TooLargeException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the components, times, grades and actions of a log from its tables, in one pass. */
final class Intake {
  final Remarks remarks = new Remarks();
  final Roster roster = new Roster(remarks);
  final Times times = new Times();
  final Observations observations = new Observations();
  final Grades grades;
  final Actions actions;
  long rows;

  private final Template template;
  private final LogFormat format;

  Intake(Template template, LogFormat format) {
    this.template = template;
    this.format = format;
    grades = new Grades(template.grades());
    actions = new Actions(template);
  }

  void read(Table table) {
    Header header = new Header(table, format, remarks);
    remarks.note("the log is " + header.describe());
    if (template.types().size() > 1 && !header.has(Column.TYPE) && roster.sites().isEmpty()) {
      throw table.error(
          header.row,
          "the template has the types "
              + String.join(", ", template.types())
              + ", so the log must say which each component is; name that column with"
              + " --type-column");
    }
    observations.startTable(table.source);
    grades.startTable();
    TableIntake intake = new TableIntake(table, header);
    new DataRows(table, header, grades::isState, remarks).forEach(intake::read);
    intake.reportEmptyColumns();
    intake.hints.report(remarks);
  }

  /** Reads the rows of one table. */
  private final class TableIntake {
    private final Table table;
    private final Header header;
    private final Numerals measurements;
    private final Numerals positions;
    private final @Nullable Set<Site> rowOrder;
    private final BitSet gradedColumns = new BitSet();
    private final LayoutHints hints;
    private int rowsRead;

    TableIntake(Table table, Header header) {
      this.table = table;
      this.header = header;
      hints = new LayoutHints(table, header);
      measurements = new Numerals(table.separator, format, header.sampleOfGrades());
      positions = new Numerals(table.separator, format, header.sampleOfPositions());
      rowOrder = header.isWide() ? roster.startWideTable() : null;
    }

    void read(Row row) {
      rows++;
      rowsRead++;
      hints.read(row);
      try {
        Site site =
            roster.site(
                route(row),
                header.has(Column.ID) ? cell(row, Column.ID) : Integer.toString(rowsRead));
        if (rowOrder != null) {
          rowOrder.add(site);
        }
        readPosition(site, row);
        readType(site, cell(row, Column.TYPE));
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
      String time = fixed ? inspection.time() : cell(row, Column.TIME);
      if (time.isEmpty()) {
        throw new InvalidInputException(
            "has no time in the column "
                + heading(Column.TIME)
                + "; fill it in (a merged cell fills only its first row)");
      }
      observations.add(
          site.number,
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

    private String route(Row row) {
      String route = cell(row, Column.ROUTE);
      if (header.has(Column.ROUTE) && route.isEmpty()) {
        throw new InvalidInputException(
            "has no route in the column "
                + heading(Column.ROUTE)
                + "; fill it in (a merged cell fills only its first row), or if all is one route"
                + " leave the column out with --ignore-column");
      }
      return header.has(Column.DIRECTION)
          ? (route + " " + cell(row, Column.DIRECTION)).strip()
          : route;
    }

    private void readPosition(Site site, Row row) {
      String text = cell(row, Column.POSITION);
      if (!text.equals(site.positionText) && !Words.isMissing(text)) {
        site.positionText = text;
        site.place(
            position(row, Column.POSITION),
            Words.isMissing(cell(row, Column.END)) ? Double.NaN : position(row, Column.END));
      }
    }

    private double position(Row row, Column column) {
      double position = positions.position(cell(row, column));
      if (!(Math.abs(position) < 1e30)) {
        throw new InvalidInputException(
            "the position "
                + Names.quote(cell(row, column))
                + " in the column "
                + heading(column)
                + " is not a number; mend it, or see "
                + column.option()
                + " and --ignore-column");
      }
      return position;
    }

    private void readType(Site site, String text) {
      if (text.equals(site.typeText) || Words.isMissing(text)) {
        return;
      }
      site.typeText = text;
      List<String> types = template.types();
      Optional<String> type =
          types.contains(text)
              ? Optional.of(types.get(types.indexOf(text)))
              : types.stream().filter(name -> Words.key(name).equals(Words.key(text))).findFirst();
      if (type.isEmpty() && types.size() == 1 && !format.columns.containsKey(Column.TYPE)) {
        remarks.note(
            "the template has the one type "
                + Names.quote(types.get(0))
                + ", so all components have it, whatever the column "
                + heading(Column.TYPE)
                + " says");
        return;
      }
      String name = type.orElseThrow(() -> Names.unknown("type", text, types));
      if (site.type != null && !site.type.equals(name)) {
        throw new InvalidInputException(
            "the component "
                + Names.quote(site.id)
                + " is a "
                + Names.quote(name)
                + " here, and a "
                + Names.quote(site.type)
                + " in an earlier row");
      }
      site.type = name;
    }

    private String cell(Row row, Column column) {
      return row.cell(header.index(column));
    }

    private String heading(Column column) {
      return Names.quote(cell(header.row, column));
    }
  }
}
