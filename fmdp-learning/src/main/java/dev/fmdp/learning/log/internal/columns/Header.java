package dev.fmdp.learning.log.internal.columns;

import static dev.fmdp.learning.log.internal.columns.Assignment.those;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What each column of a table holds, and so whether the table is long or wide. The user's options
 * come first. Headings then suggest columns, and values confirm them, or choose where none does.
 */
public final class Header {
  /** The columns of one inspection in a row: its grade, and its action or -1. */
  public record Inspection(String time, int state, int action) {}

  /** The name by which an option would choose a column, and lines on why it was chosen. */
  public record Choice(String name, List<String> evidence) {}

  public final Row row;
  final Assignment columns;
  private final TableSample own;
  private final List<Inspection> inspections = new ArrayList<>();
  private final boolean wide;
  private final boolean routesChange;

  /** {@code others} are samples of the log's tables. A template, if any, helps to know grades. */
  public Header(
      Table table,
      List<TableSample> others,
      @Nullable Template template,
      ReadOptions options,
      Remarks remarks) {
    if (table.sample.isEmpty()) {
      throw new InvalidInputException(table.source + ": is empty");
    }
    own = new TableSample(table, options);
    row = own.header;
    columns = new Assignment(table, row, new ColumnSample(own, others, options), options, remarks);
    options.columns().keySet().stream()
        .filter(role -> role != Role.STATE && role != Role.ACTION && !role.isNode())
        .forEach(columns::takeNamed);
    if (table.hasGeometry()) {
      columns.take(Role.GEOMETRY, row.cells().size() - 1);
      columns.reserve(row.cells().size() - 2);
      columns.reserve(row.cells().size() - 3);
    }
    new NodeChoice(columns).choose(template, remarks);
    List<Integer> free = columns.free();
    List<DatedHeading> dated =
        DatedHeading.in(row).stream()
            .filter(
                heading ->
                    free.contains(heading.column()) && columns.fit(Role.ID, heading.column()) == 0)
            .toList();
    wide = looksWide(dated);
    GradeChoice grades = new GradeChoice(columns, template == null ? null : template.grades());
    if (wide) {
      takeWide(dated, grades, remarks);
    } else {
      Stream.of(Role.STATE, Role.ACTION).forEach(columns::takeNamed);
      recognise(Role.ACTION, columns.headed(Role.ACTION));
    }
    PlaceChoice places = new PlaceChoice(columns);
    places.chooseByHeadings();
    chooseType(template == null ? List.of() : template.types());
    boolean spans = places.chooseSpans();
    routesChange = routesChange();
    Reading reading =
        new ReadingChoice(columns, grades, wide, !own.time.isEmpty() || options.allowsOneSurvey())
            .choose();
    if (spans
        && reading != null
        && !new Reading(columns, any -> Wear.NONE, index(Role.POSITION), reading.time, -1)
            .pairing.isUnique()) {
      Stream.of(Role.POSITION, Role.END).forEach(columns::release);
    }
    places.chooseCoordinates(reading);
    if (!wide && reading != null) {
      grades.choose(reading);
      takeOneInspection(remarks);
    }
  }

  /** A named id that seldom changes its guessed route, and never has two at once, stands alone. */
  private boolean routesChange() {
    if (!has(Role.ID) || !has(Role.ROUTE) || isNamed(Role.ROUTE) || isNamed(Role.DIRECTION)) {
      return false;
    }
    int time =
        has(Role.TIME)
            ? index(Role.TIME)
            : columns.bestHeaded(Role.TIME, columns.headed(Role.TIME)).stream()
                .findFirst()
                .orElse(ColumnSample.TABLE_TIME);
    Pairing alone = new Pairing(columns.sample, time, index(Role.ID));
    Pairing routed =
        new Pairing(columns.sample, time, index(Role.ID), index(Role.ROUTE), index(Role.DIRECTION));
    return alone.clashes == routed.clashes
        && alone.pairs() > routed.pairs()
        && 2 * alone.within(routed) > alone.pairs();
  }

  /** Returns whether a component stays one when its route changes. */
  public boolean idStandsAlone() {
    return routesChange;
  }

  public boolean isNamed(Role role) {
    return columns.options.columns().containsKey(role);
  }

  /** Returns whether the times are each component's own age, so that none is older than another. */
  public boolean timesAreAges() {
    return has(Role.TIME)
        && (index(Role.TIME) == index(Role.AGE) || columns.fit(Role.AGE, index(Role.TIME)) > 0);
  }

  /** Returns what turns the time column's cells into times. */
  public UnaryOperator<String> timeSpelling() {
    return columns.sample.timeSpelling(index(Role.TIME));
  }

  /** Returns the columns that a template may name, and still have the table read as it is now. */
  public Map<Role, Choice> choices() {
    Map<Role, Choice> choices = columns.choices();
    choices.remove(Role.GEOMETRY);
    if (wide) {
      List<String> stems =
          DatedHeading.in(row).stream()
              .filter(one -> series(Inspection::state).contains(one.column()))
              .map(DatedHeading::stem)
              .distinct()
              .toList();
      choices.put(
          Role.STATE,
          new Choice(
              stems.size() == 1 ? stems.get(0) : "",
              List.of(
                  "The log is wide, with grades under "
                      + columns.names.quoted(series(Inspection::state)))));
    } else if (has(Role.TIME) && VisitDateColumns.of(this, inspections.get(0)) >= 0) {
      choices.put(
          Role.TIME,
          new Choice(
              "",
              List.of(
                  "Left open: "
                      + quoted(Role.TIME)
                      + " is the time, unless the inspection dates show grades carried forward")));
    }
    return choices;
  }

  public boolean isWide() {
    return wide;
  }

  public boolean has(Role role) {
    return columns.has(role);
  }

  /** Returns a column's index, or -1. */
  public int index(Role role) {
    return columns.index(role);
  }

  /** Returns a column's heading, quoted for a message. */
  public String quoted(Role role) {
    return columns.names.quoted(index(role));
  }

  /** Returns the option that names a role's column, ready to paste. */
  public String option(Role role) {
    return columns.names.option(role, index(role));
  }

  /** Returns the inspections in each row: one in a long table. Its time is blank if it varies. */
  public List<Inspection> inspections() {
    return inspections;
  }

  /** Returns whether a column is read, or has a heading for which it would be if it had values. */
  boolean matters(int column) {
    return columns.isRead(column)
        || inspections.stream().anyMatch(one -> one.state() == column || one.action() == column)
        || (columns.free().contains(column)
            && columns.sample.isEmpty(column)
            && Arrays.stream(Role.values())
                .filter(role -> !role.isOrigin())
                .anyMatch(role -> columns.fit(role, column) > 0));
  }

  public Stream<String> sampleOfGrades() {
    return inspections.stream().flatMap(inspection -> values(inspection.state()));
  }

  /** Returns this table's first values in these roles' columns. */
  public Stream<String> sampleOf(Role... roles) {
    return Arrays.stream(roles).flatMap(role -> values(index(role)));
  }

  private Stream<String> values(int column) {
    return own.rows.stream().map(below -> below.cell(column)).filter(cell -> !cell.isEmpty());
  }

  /** Says which heading was taken for what. */
  public String describe() {
    List<String> parts = columns.describe();
    if (wide) {
      parts.add("grades " + columns.names.quoted(series(Inspection::state)));
    }
    if (wide && !series(Inspection::action).isEmpty()) {
      parts.add("actions " + columns.names.quoted(series(Inspection::action)));
    }
    List<Integer> unread =
        those(columns.free(), i -> values(i).findAny().isPresent() || !row.cell(i).isEmpty());
    return (wide ? "wide" : "long")
        + ", with "
        + String.join(", ", parts)
        + (unread.isEmpty() ? "" : "; not read: " + columns.names.quoted(unread));
  }

  private List<Integer> series(ToIntFunction<Inspection> column) {
    return inspections.stream().mapToInt(column).filter(i -> i >= 0).boxed().toList();
  }

  private boolean looksWide(List<DatedHeading> dated) {
    if (dated.isEmpty() || has(Role.TIME)) {
      return false;
    }
    String state = columns.options.columns().get(Role.STATE);
    if (state != null) {
      return columns.names.find(state).size() != 1;
    }
    boolean timed = !columns.headed(Role.TIME).isEmpty();
    // An export may stamp its year on every heading, and still hold one inspection.
    boolean stamped =
        dated.stream().map(DatedHeading::time).distinct().count() == 1
            && (dated.size() > 1 || timed)
            && dated.stream()
                .noneMatch(
                    heading ->
                        heading.isPlain()
                            || Headings.fit(Role.STATE, heading.stem()) > 0
                            || Headings.fit(Role.ACTION, heading.stem()) > 0);
    return !stamped
        && (dated.stream().filter(DatedHeading::isPlain).count() >= 2
            || columns.headed(Role.STATE).isEmpty()
            || (dated.size() >= 2 && !timed));
  }

  private void takeWide(List<DatedHeading> dated, GradeChoice grades, Remarks remarks) {
    inspections.addAll(new WideColumns(columns, grades).inspections(dated, remarks));
    series(Inspection::state).forEach(columns::reserve);
    series(Inspection::action).forEach(columns::reserve);
  }

  private void takeOneInspection(Remarks remarks) {
    String time = has(Role.TIME) ? "" : own.time;
    if (!time.isEmpty()) {
      remarks.note(own.source + " has no time column; its name or headings give the time " + time);
    }
    if (time.isEmpty() && !has(Role.TIME) && has(Role.BUILT)) {
      throw columns.missing(
          Role.TIME,
          List.of(),
          ", or put the survey's year in the file's name, which --built-column needs");
    }
    inspections.add(
        new Inspection(
            time.isEmpty() && !has(Role.TIME) ? "0" : time, index(Role.STATE), index(Role.ACTION)));
  }

  /** Where the template has several types, the column that holds their names gives the type. */
  private void chooseType(List<String> types) {
    List<String> keys = types.stream().map(Words::key).toList();
    List<Integer> holding =
        those(
            types.size() > 1 ? columns.free() : List.of(),
            column -> columns.sample.mostly(column, text -> keys.contains(Words.key(text))));
    recognise(Role.TYPE, holding.isEmpty() ? columns.headed(Role.TYPE) : holding);
  }

  private void recognise(Role role, List<Integer> candidates) {
    if (!has(role)) {
      columns.takeOnly(role, columns.bestHeaded(role, candidates));
    }
  }
}
