package dev.fmdp.learning.log;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.internal.Names;
import dev.fmdp.model.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each column of a table holds, and so whether the table is long or wide. */
final class Header {
  /** The columns of one inspection in a row: its grade, and its action or -1. */
  record Inspection(String time, int state, int action) {}

  final Row row;
  private final Table table;
  private final LogFormat format;
  private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
  private final Set<Integer> taken = new HashSet<>();
  private final List<Inspection> inspections = new ArrayList<>();
  private final boolean wide;

  Header(Table table, LogFormat format, Remarks remarks) {
    if (table.sample.isEmpty()) {
      throw new InvalidInputException(table.source + ": is empty");
    }
    this.table = table;
    this.format = format;
    row = new HeaderSearch(table.sample, format).row();
    all().filter(i -> format.ignored.contains(Words.fold(row.cell(i)))).forEach(taken::add);
    format.columns.keySet().stream()
        .filter(column -> column != Column.STATE && column != Column.ACTION)
        .forEach(this::takeNamed);
    List<DatedHeading> dated =
        DatedHeading.in(row).stream()
            .filter(
                heading ->
                    !taken.contains(heading.column())
                        && Column.ID.fit(row.cell(heading.column())) == 0)
            .toList();
    wide = looksWide(dated);
    if (wide) {
      takeWide(dated, remarks);
    } else {
      takeLong(remarks);
    }
    Stream.of(Column.ROUTE, Column.TYPE, Column.POSITION, Column.ID).forEach(this::recognise);
    if (has(Column.POSITION)) {
      recognise(Column.END);
    }
    if (has(Column.ROUTE)) {
      recognise(Column.DIRECTION);
    }
    if (!has(Column.ID)) {
      takeUnnamedId();
    }
  }

  boolean isWide() {
    return wide;
  }

  boolean has(Column column) {
    return columns.containsKey(column);
  }

  /** Returns a column's index, or -1. */
  int index(Column column) {
    return columns.getOrDefault(column, -1);
  }

  /** Returns the inspections in each row: one in a long table. Its time is blank if it varies. */
  List<Inspection> inspections() {
    return inspections;
  }

  Stream<String> sampleOfGrades() {
    return inspections.stream().flatMap(inspection -> values(inspection.state()));
  }

  Stream<String> sampleOfPositions() {
    return Stream.concat(values(index(Column.POSITION)), values(index(Column.END)));
  }

  /** Says which heading was taken for what. */
  String describe() {
    List<String> parts = new ArrayList<>();
    columns.forEach(
        (column, index) -> parts.add(column.word() + " " + Names.quote(row.cell(index))));
    if (wide) {
      parts.add("grades " + headings(inspections.stream().mapToInt(Inspection::state)));
    }
    if (wide && inspections.stream().anyMatch(inspection -> inspection.action() >= 0)) {
      parts.add("actions " + headings(inspections.stream().mapToInt(Inspection::action)));
    }
    String unread = headings(free());
    return (wide ? "wide" : "long")
        + ", with "
        + String.join(", ", parts)
        + (unread.isEmpty() ? "" : "; not read: " + unread);
  }

  private boolean looksWide(List<DatedHeading> dated) {
    String state = format.columns.get(Column.STATE);
    if (dated.isEmpty() || has(Column.TIME) || (state != null && find(state).length > 0)) {
      return false;
    }
    return state != null
        || dated.stream().filter(DatedHeading::isPlain).count() >= 2
        || usual(Column.STATE).length == 0
        || (dated.size() >= 2 && usual(Column.TIME).length == 0);
  }

  private void takeLong(Remarks remarks) {
    Stream.of(Column.STATE, Column.ACTION)
        .filter(format.columns::containsKey)
        .forEach(this::takeNamed);
    Stream.of(Column.STATE, Column.TIME, Column.ACTION).forEach(this::recognise);
    if (!has(Column.STATE)) {
      throw missing(
          Column.STATE,
          "; or, for a wide log, head each inspection's column with its year or date");
    }
    String time = "";
    if (!has(Column.TIME)) {
      time =
          table.titles.stream()
              .flatMap(title -> TimeText.within(title).stream())
              .findFirst()
              .orElseThrow(() -> missing(Column.TIME, ", or put the year in the file's name"));
      remarks.note(table.source + " has no time column; its name gives the time " + time);
    }
    inspections.add(new Inspection(time, index(Column.STATE), index(Column.ACTION)));
  }

  private void takeWide(List<DatedHeading> dated, Remarks remarks) {
    List<DatedHeading> actions = series(dated, Column.ACTION);
    List<DatedHeading> others =
        dated.stream().filter(heading -> !actions.contains(heading)).toList();
    List<DatedHeading> recognised = series(others, Column.STATE);
    List<DatedHeading> grades = recognised.isEmpty() ? others : recognised;
    List<String> stems =
        grades.stream().map(heading -> heading.isPlain() ? "" : heading.stem()).distinct().toList();
    boolean twoAtOnce = grades.stream().map(DatedHeading::time).distinct().count() < grades.size();
    if (grades.isEmpty() || (stems.size() > 1 && (recognised.isEmpty() || twoAtOnce))) {
      throw table.error(
          row,
          "cannot tell which of the dated columns hold the grades; give the word that their"
              + " headings share with --state-column. The headings are "
              + headings(all()));
    }
    Map<String, Integer> actionAt = new LinkedHashMap<>();
    actions.forEach(heading -> actionAt.put(heading.time(), heading.column()));
    Set<String> times = grades.stream().map(DatedHeading::time).collect(Collectors.toSet());
    grades.forEach(grade -> inspections.add(new Inspection(grade.time(), grade.column(), -1)));
    actionAt.forEach((time, column) -> inspections.add(new Inspection(time, -1, column)));
    Stream.concat(grades.stream(), actions.stream())
        .forEach(heading -> taken.add(heading.column()));
    for (DatedHeading heading : others) {
      if (!times.contains(heading.time())) {
        remarks.warn(
            "dated columns not read",
            () ->
                table.source
                    + ": the column "
                    + Names.quote(row.cell(heading.column()))
                    + " was not read; if it is an inspection, head it like the others");
      }
    }
  }

  /** Returns the dated headings that the user named for a role, or else that suit it best. */
  private List<DatedHeading> series(List<DatedHeading> dated, Column role) {
    String named = format.columns.get(role);
    if (named == null) {
      boolean anyPlain = role == Column.STATE && dated.stream().anyMatch(DatedHeading::isPlain);
      Set<String> plainTimes =
          dated.stream()
              .filter(DatedHeading::isPlain)
              .map(DatedHeading::time)
              .collect(Collectors.toSet());
      return dated.stream()
          .filter(
              heading ->
                  heading.isPlain()
                      ? role == Column.STATE
                      : role.fit(heading.stem()) > 0
                          && !(anyPlain && plainTimes.contains(heading.time())))
          .toList();
    }
    List<DatedHeading> found =
        dated.stream().filter(heading -> heading.stem().equals(Column.bare(named))).toList();
    if (found.isEmpty()) {
      throw table.error(
          row,
          role.option()
              + ": this log is wide, and no heading is "
              + Names.quote(named)
              + " with a year or date. The headings are "
              + headings(all()));
    }
    return found;
  }

  private void takeNamed(Column column) {
    String named = format.columns.getOrDefault(column, "");
    int[] found = find(named);
    if (found.length == 0) {
      throw table.error(
          row, column.option() + ": " + Names.unknown("column", named, row.cells()).getMessage());
    }
    if (found.length > 1) {
      throw table.error(row, "two columns are headed " + Names.quote(named) + "; rename one");
    }
    take(column, found[0]);
  }

  private void recognise(Column column) {
    int[] found = has(column) ? new int[0] : usual(column);
    if (found.length > 1) {
      throw table.error(
          row,
          "the columns "
              + headings(Arrays.stream(found))
              + " could each be the "
              + column.word()
              + "; choose one with "
              + column.option());
    }
    if (found.length == 1) {
      take(column, found[0]);
    }
  }

  /** Returns the free columns whose headings suit a role best. */
  private int[] usual(Column column) {
    int[] fits =
        all()
            .map(i -> taken.contains(i) || isFalseFriend(column, i) ? 0 : column.fit(row.cell(i)))
            .toArray();
    int best = Arrays.stream(fits).max().orElse(0);
    return all().filter(i -> best > 0 && fits[i] == best).toArray();
  }

  /** A column such as "location" or "end" is a position only if it holds numbers. */
  private boolean isFalseFriend(Column column, int index) {
    int vague = column.fit(column == Column.POSITION ? "location" : "end");
    return (column == Column.POSITION || column == Column.END)
        && column.fit(row.cell(index)) == vague
        && values(index).noneMatch(Numerals::looksNumeric);
  }

  /** A wide log's first spare column names its rows if its values differ; with none, rows count. */
  private void takeUnnamedId() {
    int[] spare = free().filter(i -> values(i).findAny().isPresent()).toArray();
    if (wide
        && spare.length > 0
        && (spare.length == 1 || spare[0] == 0)
        && values(spare[0]).distinct().count() > 0.9 * (double) values(spare[0]).count()) {
      take(Column.ID, spare[0]);
    } else if (wide && spare.length == 0 && has(Column.POSITION)) {
      take(Column.ID, index(Column.POSITION));
    } else if (!wide || spare.length > 0) {
      throw missing(Column.ID, "");
    }
  }

  private InvalidInputException missing(Column column, String otherwise) {
    return table.error(
        row,
        "found no "
            + column.word()
            + " column among "
            + headings(all())
            + "; name it with "
            + column.option()
            + otherwise);
  }

  private void take(Column column, int index) {
    columns.put(column, index);
    taken.add(index);
  }

  private int[] find(String heading) {
    int[] exact = all().filter(i -> row.cell(i).equals(heading)).toArray();
    int[] folded = all().filter(i -> Words.fold(row.cell(i)).equals(Words.fold(heading))).toArray();
    return exact.length > 0 ? exact : folded;
  }

  private Stream<String> values(int column) {
    return table.sampleBelow(row).stream()
        .map(below -> below.cell(column))
        .filter(cell -> !cell.isEmpty());
  }

  private IntStream all() {
    return IntStream.range(0, row.cells().size());
  }

  private IntStream free() {
    return all().filter(i -> !taken.contains(i));
  }

  private String headings(IntStream indices) {
    return Remarks.some(
        indices.mapToObj(row::cell).filter(cell -> !cell.isEmpty()).map(Names::quote).toList());
  }
}
