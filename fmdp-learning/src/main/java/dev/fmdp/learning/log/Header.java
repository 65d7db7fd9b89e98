package dev.fmdp.learning.log;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each column of a table holds, and so whether the table is long or wide. */
final class Header {
  /** The columns of one inspection in a row: its grade, and its action or -1. */
  record Inspection(String time, int state, int action) {}

  final Row row;
  private final Table table;
  private final LogFormat format;
  private final Contents contents;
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
    contents = new Contents(row, table.sampleBelow(row));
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
    Stream.of(Column.ROUTE, Column.TYPE, Column.POSITION).forEach(this::recognise);
    if (has(Column.POSITION)) {
      recognise(Column.END);
    }
    if (has(Column.ROUTE)) {
      recognise(Column.DIRECTION);
    }
    recognise(Column.ID);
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
    Integer index = columns.get(column);
    return index == null ? -1 : index;
  }

  /** Returns the inspections in each row: one in a long table. Its time is blank if it varies. */
  List<Inspection> inspections() {
    return inspections;
  }

  /** Returns the columns that have no role and that the user did not ask to ignore. */
  int[] unread() {
    return free().toArray();
  }

  Stream<String> sampleOfGrades() {
    return inspections.stream().flatMap(inspection -> contents.values(inspection.state()));
  }

  Stream<String> sampleOfPositions() {
    return Stream.concat(
        contents.values(index(Column.POSITION)), contents.values(index(Column.END)));
  }

  /** Says which heading was taken for what. */
  String describe() {
    List<String> parts = new ArrayList<>();
    columns.forEach(
        (column, index) -> parts.add(column.word() + " " + Names.quote(row.cell(index))));
    if (wide) {
      parts.add(
          "grades "
              + headings(inspections.stream().mapToInt(Inspection::state).filter(i -> i >= 0)));
    }
    if (wide && inspections.stream().anyMatch(inspection -> inspection.action() >= 0)) {
      parts.add(
          "actions "
              + headings(inspections.stream().mapToInt(Inspection::action).filter(i -> i >= 0)));
    }
    String unread =
        headings(
            free().filter(i -> contents.values(i).findAny().isPresent() || !row.cell(i).isEmpty()));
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
    inspections.addAll(new WideColumns(table, row, format).inspections(dated, remarks));
    inspections.forEach(
        inspection -> taken.addAll(List.of(inspection.state(), inspection.action())));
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
    int[] fits = all().map(i -> taken.contains(i) ? 0 : column.fit(row.cell(i))).toArray();
    List<Integer> candidates = all().filter(i -> fits[i] > 0).boxed().toList();
    List<Integer> plausible =
        column == Column.ID
            ? contents.likeIds(
                candidates, index(Column.TIME), index(Column.ROUTE), index(Column.DIRECTION))
            : candidates.stream().filter(i -> contents.suits(column, i)).toList();
    int best = plausible.stream().mapToInt(i -> fits[i]).max().orElse(0);
    return plausible.stream().mapToInt(Integer::intValue).filter(i -> fits[i] == best).toArray();
  }

  /** A wide log's first spare column names its rows if its values differ; with none, rows count. */
  private void takeUnnamedId() {
    int[] spare = free().filter(i -> contents.values(i).findAny().isPresent()).toArray();
    if (wide
        && spare.length > 0
        && (spare.length == 1 || spare[0] == 0)
        && contents.tellRowsApart(spare[0], index(Column.ROUTE), index(Column.DIRECTION))) {
      take(Column.ID, spare[0]);
    } else if (spare.length == 0 && has(Column.POSITION)) {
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

  private IntStream all() {
    return IntStream.range(0, row.cells().size());
  }

  private IntStream free() {
    return all().filter(i -> !taken.contains(i));
  }

  private String headings(IntStream indices) {
    return Remarks.some(
        indices
            .mapToObj(i -> row.cell(i).isEmpty() ? "column " + (i + 1) : Names.quote(row.cell(i)))
            .toList());
  }
}
