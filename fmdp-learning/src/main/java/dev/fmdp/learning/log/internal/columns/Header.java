package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.parsing.TimeText;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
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
public final class Header {
  /** The columns of one inspection in a row: its grade, and its action or -1. */
  public record Inspection(String time, int state, int action) {}

  public final Row row;
  private final Table table;
  private final ReadOptions options;
  private final ColumnSample sample;
  private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
  private final Set<Integer> taken = new HashSet<>();
  private final List<Inspection> inspections = new ArrayList<>();
  private final boolean wide;

  public Header(Table table, ReadOptions options, Remarks remarks) {
    if (table.sample.isEmpty()) {
      throw new InvalidInputException(table.source + ": is empty");
    }
    this.table = table;
    this.options = options;
    row = new HeaderSearch(table.sample, options).row();
    sample = new ColumnSample(row, table.sampleBelow(row));
    all().filter(i -> options.ignored().contains(Words.fold(row.cell(i)))).forEach(taken::add);
    options.columns().keySet().stream()
        .filter(column -> column != Role.STATE && column != Role.ACTION)
        .forEach(this::takeNamed);
    List<DatedHeading> dated =
        DatedHeading.in(row).stream()
            .filter(
                heading ->
                    !taken.contains(heading.column())
                        && Headings.fit(Role.ID, row.cell(heading.column())) == 0)
            .toList();
    wide = looksWide(dated);
    if (wide) {
      takeWide(dated, remarks);
    } else {
      takeLong(remarks);
    }
    takeComponentColumns();
  }

  public boolean isWide() {
    return wide;
  }

  public boolean has(Role column) {
    return columns.containsKey(column);
  }

  /** Returns a column's index, or -1. */
  public int index(Role column) {
    Integer index = columns.get(column);
    return index == null ? -1 : index;
  }

  /** Returns a column's heading, quoted for a message. */
  public String quoted(Role column) {
    return Names.quote(row.cell(index(column)));
  }

  /** Returns the inspections in each row: one in a long table. Its time is blank if it varies. */
  public List<Inspection> inspections() {
    return inspections;
  }

  /** Returns the columns that have no role and that the user did not ask to ignore. */
  int[] unread() {
    return free().toArray();
  }

  public Stream<String> sampleOfGrades() {
    return inspections.stream().flatMap(inspection -> sample.values(inspection.state()));
  }

  public Stream<String> sampleOfPositions() {
    return Stream.concat(sample.values(index(Role.POSITION)), sample.values(index(Role.END)));
  }

  public Stream<String> sampleOf(Role role) {
    return sample.values(index(role));
  }

  /** Says which heading was taken for what. */
  public String describe() {
    List<String> parts = new ArrayList<>();
    columns.forEach(
        (column, index) -> parts.add(Headings.word(column) + " " + Names.quote(row.cell(index))));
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
            free().filter(i -> sample.values(i).findAny().isPresent() || !row.cell(i).isEmpty()));
    return (wide ? "wide" : "long")
        + ", with "
        + String.join(", ", parts)
        + (unread.isEmpty() ? "" : "; not read: " + unread);
  }

  private boolean looksWide(List<DatedHeading> dated) {
    String state = options.columns().get(Role.STATE);
    if (dated.isEmpty() || has(Role.TIME) || (state != null && find(state).length > 0)) {
      return false;
    }
    return state != null
        || dated.stream().filter(DatedHeading::isPlain).count() >= 2
        || usual(Role.STATE).length == 0
        || (dated.size() >= 2 && usual(Role.TIME).length == 0);
  }

  private void takeLong(Remarks remarks) {
    Stream.of(Role.STATE, Role.ACTION)
        .filter(options.columns()::containsKey)
        .forEach(this::takeNamed);
    Stream.of(Role.STATE, Role.TIME, Role.ACTION).forEach(this::recognise);
    if (!has(Role.STATE)) {
      throw missing(
          Role.STATE, "; or, for a wide log, head each inspection's column with its year or date");
    }
    String time = "";
    if (!has(Role.TIME)) {
      time =
          table.titles.stream()
              .flatMap(title -> TimeText.within(title).stream())
              .findFirst()
              .orElseThrow(() -> missing(Role.TIME, ", or put the year in the file's name"));
      remarks.note(table.source + " has no time column; its name gives the time " + time);
    }
    inspections.add(new Inspection(time, index(Role.STATE), index(Role.ACTION)));
  }

  private void takeWide(List<DatedHeading> dated, Remarks remarks) {
    inspections.addAll(new WideColumns(table, row, options).inspections(dated, remarks));
    inspections.forEach(
        inspection -> taken.addAll(List.of(inspection.state(), inspection.action())));
  }

  private void takeComponentColumns() {
    Stream.of(Role.ROUTE, Role.TYPE, Role.POSITION).forEach(this::recognise);
    if (has(Role.POSITION)) {
      recognise(Role.END);
    }
    if (has(Role.ROUTE)) {
      recognise(Role.DIRECTION);
    }
    Stream.of(Role.LATITUDE, Role.LONGITUDE).forEach(this::recognise);
    recognise(Role.ID);
    if (!has(Role.ID)) {
      takeUnnamedId();
    }
  }

  private void takeNamed(Role column) {
    String named = options.columns().getOrDefault(column, "");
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

  private void recognise(Role column) {
    int[] found = has(column) ? new int[0] : usual(column);
    if (found.length > 1) {
      throw table.error(
          row,
          "the columns "
              + headings(Arrays.stream(found))
              + " could each be the "
              + Headings.word(column)
              + "; choose one with "
              + column.option());
    }
    if (found.length == 1) {
      take(column, found[0]);
    }
  }

  /** Returns the free columns whose headings suit a role best. */
  private int[] usual(Role column) {
    int[] fits =
        all().map(i -> taken.contains(i) ? 0 : Headings.fit(column, row.cell(i))).toArray();
    List<Integer> candidates = all().filter(i -> fits[i] > 0).boxed().toList();
    List<Integer> plausible =
        column == Role.ID
            ? sample.likeIds(candidates, index(Role.TIME), index(Role.ROUTE), index(Role.DIRECTION))
            : candidates.stream().filter(i -> sample.suits(column, i)).toList();
    int best = plausible.stream().mapToInt(i -> fits[i]).max().orElse(0);
    return plausible.stream().mapToInt(Integer::intValue).filter(i -> fits[i] == best).toArray();
  }

  /**
   * Finds the id where no heading suggests one: a wide log's first spare column, if its values
   * differ, or else the position. A wide log with neither has its rows numbered.
   */
  private void takeUnnamedId() {
    int[] spare = free().filter(i -> sample.values(i).findAny().isPresent()).toArray();
    if (wide
        && spare.length > 0
        && (spare.length == 1 || spare[0] == 0)
        && sample.tellRowsApart(spare[0], index(Role.ROUTE), index(Role.DIRECTION))) {
      take(Role.ID, spare[0]);
    } else if (spare.length == 0 && has(Role.POSITION)) {
      take(Role.ID, index(Role.POSITION));
    } else if (!wide || spare.length > 0) {
      throw missing(Role.ID, "");
    }
  }

  private InvalidInputException missing(Role column, String otherwise) {
    return table.error(
        row,
        "found no "
            + Headings.word(column)
            + " column among "
            + headings(all())
            + "; name it with "
            + column.option()
            + otherwise);
  }

  private void take(Role column, int index) {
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
