package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The roles given so far to a table's columns, and the errors that ask the user for one. */
final class Assignment {
  /** More options than this in one message are no longer a help. */
  private static final int MOST_OFFERED = 5;

  final Table table;
  final Row header;
  final ReadOptions options;
  final ColumnSample sample;
  final ColumnNames names;

  private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
  private final Set<Role> byValues = EnumSet.noneOf(Role.class);
  private final Set<Integer> taken = new HashSet<>();

  Assignment(Table table, Row header, ColumnSample sample, ReadOptions options) {
    this.table = table;
    this.header = header;
    this.sample = sample;
    this.options = options;
    names = new ColumnNames(header);
    options.ignored().forEach(name -> taken.addAll(names.find(name)));
  }

  boolean has(Role role) {
    return columns.containsKey(role);
  }

  /** Returns a role's column, or -1. */
  int index(Role role) {
    Integer index = columns.get(role);
    return index == null ? -1 : index;
  }

  boolean isRead(int column) {
    return columns.containsValue(column);
  }

  List<Integer> all() {
    return IntStream.range(0, header.cells().size()).boxed().toList();
  }

  /** Returns the columns that have no role and that the user did not ask to ignore. */
  List<Integer> free() {
    return those(all(), column -> !taken.contains(column));
  }

  int fit(Role role, int column) {
    return Headings.fit(role, header.cell(column));
  }

  /** Returns the free columns whose headings suggest a role. */
  List<Integer> headed(Role role) {
    return those(free(), column -> fit(role, column) > 0);
  }

  /** Returns the candidates whose headings suit a role best. */
  List<Integer> bestHeaded(Role role, List<Integer> candidates) {
    int best = candidates.stream().mapToInt(column -> fit(role, column)).max().orElse(0);
    return those(candidates, column -> fit(role, column) == best);
  }

  static List<Integer> those(List<Integer> columns, Predicate<Integer> wanted) {
    return columns.stream().filter(wanted).toList();
  }

  /** Returns the candidates that are wanted, or all of them if none is. */
  static List<Integer> preferring(List<Integer> columns, Predicate<Integer> wanted) {
    List<Integer> kept = columns.size() < 2 ? columns : those(columns, wanted);
    return kept.isEmpty() ? columns : kept;
  }

  void reserve(int column) {
    taken.add(column);
  }

  void take(Role role, int column) {
    columns.put(role, column);
    taken.add(column);
    if (fit(role, column) == 0 && !options.columns().containsKey(role)) {
      byValues.add(role);
    }
  }

  /** Takes the one candidate, if there is any, and stops if there are more. */
  void takeOnly(Role role, List<Integer> candidates) {
    if (candidates.size() > 1) {
      throw table.error(
          header,
          "the columns "
              + names.quoted(candidates)
              + " could each be the "
              + role.word()
              + "; choose one with "
              + offer(role, candidates));
    }
    candidates.forEach(column -> take(role, column));
  }

  /** Takes the column that the user named for a role, if any. */
  void takeNamed(Role role) {
    String named = options.columns().get(role);
    if (named == null) {
      return;
    }
    List<Integer> found = names.find(named);
    if (found.isEmpty()) {
      throw table.error(
          header,
          role.option() + ": " + Names.unknown("column", named, header.cells()).getMessage());
    }
    takeOnly(role, found);
  }

  /** Returns the error for a column that has the right heading and the wrong values. */
  InvalidInputException doubt(Role role, int column, String why, List<Integer> better) {
    return table.error(
        header,
        "the column "
            + names.quoted(column)
            + " is headed like the "
            + role.word()
            + ", but "
            + why
            + "; add "
            + offer(role, better)
            + ", or if it is right after all, "
            + names.option(role, column));
  }

  InvalidInputException missing(Role role, List<Integer> likely, String otherwise) {
    return table.error(
        header,
        "found no "
            + role.word()
            + " column among "
            + names.quoted(all())
            + "; name it with "
            + (likely.isEmpty() ? role.option() : offer(role, likely))
            + otherwise);
  }

  String offer(Role role, List<Integer> candidates) {
    return candidates.stream()
        .limit(MOST_OFFERED)
        .map(column -> names.option(role, column))
        .collect(Collectors.joining(" or "));
  }

  /** Returns a phrase for each role, such as "id 'Nr'". */
  List<String> describe() {
    List<String> parts = new ArrayList<>();
    columns.forEach(
        (role, column) ->
            parts.add(
                role.word()
                    + " "
                    + names.quoted(column)
                    + (byValues.contains(role) ? " (by its values)" : "")));
    return parts;
  }
}
