package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
  private final Map<List<Object>, Integer> fits = new HashMap<>();
  private final Set<Integer> taken = new HashSet<>();

  private final Remarks remarks;
  private final Map<Role, List<String>> evidence = new EnumMap<>(Role.class);

  Assignment(Table table, Row header, ColumnSample sample, ReadOptions options, Remarks remarks) {
    this.remarks = remarks;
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

  boolean isFree(int column) {
    return !taken.contains(column);
  }

  boolean hints(Role role, int column) {
    return fit(role, column) > 0 || Headings.hints(role, header.cell(column));
  }

  boolean isAxis(int column) {
    return Math.max(fit(Role.LATITUDE, column), fit(Role.LONGITUDE, column)) > Headings.VAGUE
        && !hints(Role.STATE, column)
        && Headings.words(header.cell(column)).size() <= 2;
  }

  int fit(Role role, int column) {
    return column < 0
        ? 0
        : fits.computeIfAbsent(
            List.of(role, column), key -> Headings.fit(role, header.cell(column)));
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

  static <T> List<T> those(List<T> columns, Predicate<T> wanted) {
    return columns.stream().filter(wanted).toList();
  }

  /** Returns the candidates that are wanted, or all of them if none is. */
  static <T> List<T> preferring(List<T> columns, Predicate<T> wanted) {
    List<T> kept = columns.size() < 2 ? columns : those(columns, wanted);
    return kept.isEmpty() ? columns : kept;
  }

  void release(Role role) {
    taken.remove(index(role));
    columns.remove(role);
  }

  void reserve(int column) {
    taken.add(column);
  }

  void take(Role role, int column) {
    columns.put(role, column);
    taken.add(column);
    if (fit(role, column) == 0
        && role != Role.GEOMETRY
        && !role.isNode()
        && !options.columns().containsKey(role)) {
      byValues.add(role);
    }
  }

  /** Takes the one candidate, if there is any, and stops if there are more. */
  void takeOnly(Role role, List<Integer> candidates) {
    if (candidates.size() > 1) {
      ask(
          "the columns "
              + names.quoted(candidates)
              + " could each be the "
              + role.word()
              + "; choose one with "
              + offer(role, candidates));
    }
    candidates.stream().limit(1).forEach(column -> take(role, column));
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

  /** Stops for the user to choose. A draft goes on with the first choice, and is marked. */
  void ask(String question) {
    if (!options.guesses()) {
      throw table.error(header, question);
    }
    remarks.ask(question);
  }

  void note(String text) {
    remarks.note(text);
  }

  void warn(String doubt) {
    remarks.doubt(doubt, table.source + ": " + doubt);
  }

  static String listed(List<?> choices) {
    return choices.stream()
        .limit(MOST_OFFERED)
        .map(choice -> "\n  " + choice)
        .collect(Collectors.joining("", ". Add one of these, of which the first fits best:", ""));
  }

  String headedLike(Role role, int column, String why) {
    return "the column " + names.quoted(column) + " looks like the " + role.word() + ", but " + why;
  }

  String lacking(Role role) {
    return "found no " + role.word() + " column among " + names.quoted(all());
  }

  InvalidInputException missing(Role role, List<Integer> likely, String otherwise) {
    return table.error(
        header,
        lacking(role)
            + "; name it with "
            + (likely.isEmpty() ? role.option() : offer(role, likely))
            + otherwise);
  }

  /** Returns what a table with no revisits could be fitted by, as a sentence; or a blank. */
  String ageAdvice() {
    String offers =
        Stream.of(Role.AGE, Role.BUILT)
            .filter(role -> !options.allowsOneSurvey() && !headed(role).isEmpty())
            .map(role -> offer(role, headed(role)))
            .collect(Collectors.joining(" or "));
    return offers.isEmpty()
        ? ""
        : "if this is one survey, wear can be fitted to the ages with " + offers;
  }

  /** Keeps the tests that a role's column passed, and the columns that might also do. */
  void explain(Role role, String tests, List<Integer> possible) {
    List<Integer> others =
        possible.stream()
            .filter(c -> c >= 0 && c != index(role))
            .distinct()
            .limit(MOST_OFFERED)
            .toList();
    evidence.put(
        role,
        others.isEmpty()
            ? List.of(tests)
            : List.of(tests, "also possible: " + names.quoted(others)));
  }

  /** Returns each role's column, by the name that an option would give it, with its evidence. */
  Map<Role, Header.Choice> choices() {
    Map<Role, Header.Choice> all = new EnumMap<>(Role.class);
    columns.forEach(
        (role, column) -> {
          List<String> lines = new ArrayList<>(evidence.getOrDefault(role, List.of()));
          String basis =
              options.columns().containsKey(role)
                  ? "as given"
                  : byValues.contains(role) ? "by its values" : "by its heading";
          lines.add(0, "Chosen " + basis + ". It holds " + sample.examples(column));
          all.put(role, new Header.Choice(names.nameOf(column), lines));
        });
    return all;
  }

  String offered(Role role, int column) {
    return names.option(role, column);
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
