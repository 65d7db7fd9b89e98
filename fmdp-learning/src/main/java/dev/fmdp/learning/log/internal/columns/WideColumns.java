package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sorts the dated columns of a wide table into grades, actions and the rest. */
final class WideColumns {
  private final Assignment columns;
  private final GradeChoice values;

  WideColumns(Assignment columns, GradeChoice values) {
    this.columns = columns;
    this.values = values;
  }

  List<Header.Inspection> inspections(List<DatedHeading> dated, Remarks remarks) {
    List<DatedHeading> actions = series(dated, Role.ACTION);
    List<DatedHeading> others = new ArrayList<>(dated);
    others.removeAll(Set.copyOf(actions));
    List<DatedHeading> grades = grades(others);
    Set<String> times = times(grades.stream());
    for (DatedHeading heading : others) {
      if (!times.contains(heading.time())) {
        remarks.warn(
            "dated columns not read",
            () ->
                columns.table.source
                    + ": the column "
                    + columns.names.quoted(heading.column())
                    + " was not read; if it is an inspection, head it like the others");
      }
    }
    return Stream.concat(
            grades.stream().map(grade -> new Header.Inspection(grade.time(), grade.column(), -1)),
            actions.stream()
                .map(action -> new Header.Inspection(action.time(), -1, action.column())))
        .toList();
  }

  private List<DatedHeading> grades(List<DatedHeading> dated) {
    List<DatedHeading> recognised = series(dated, Role.STATE);
    if (!recognised.isEmpty()
        && columns.options.columns().containsKey(Role.STATE)
        && isOneSeries(recognised, true)) {
      return recognised;
    }
    List<DatedHeading> grades = recognised.isEmpty() ? dated : recognised;
    if (!isOneSeries(grades, !recognised.isEmpty())) {
      grades = known(grades);
    }
    if (grades.isEmpty()) {
      throw error("no dated column is left to hold the grades");
    }
    if (!isOneSeries(grades, !recognised.isEmpty())) {
      columns.ask(
          "cannot tell which of the dated columns hold the grades; choose them with "
              + offer(grades));
      String first = kind(grades.get(0));
      grades = grades.stream().filter(heading -> kind(heading).equals(first)).toList();
    }
    List<DatedHeading> better = known(dated);
    if (grades.stream().noneMatch(better::contains)) {
      throw error(
          "the template does not know the values under "
              + columns.names.quoted(grades.get(0).column())
              + "; if other columns hold the grades, add "
              + offer(better));
    }
    return grades;
  }

  /** Recognised headings may change their word over the years, so long as each time has one. */
  private static boolean isOneSeries(List<DatedHeading> grades, boolean recognised) {
    long kinds = grades.stream().map(WideColumns::kind).distinct().count();
    return kinds == 1
        || (kinds > 1 && recognised && times(grades.stream()).size() == grades.size());
  }

  private static String kind(DatedHeading heading) {
    return heading.isPlain() ? "" : heading.stem();
  }

  /** Returns the series whose values the template knows, or all of them if it knows none. */
  private List<DatedHeading> known(List<DatedHeading> dated) {
    Set<String> kinds =
        dated.stream()
            .filter(heading -> values.isKnown(heading.column()))
            .map(WideColumns::kind)
            .collect(Collectors.toSet());
    return dated.stream()
        .filter(heading -> kinds.isEmpty() || kinds.contains(kind(heading)))
        .toList();
  }

  private static String offer(List<DatedHeading> dated) {
    return dated.isEmpty()
        ? Role.STATE.option()
        : dated.stream()
            .map(heading -> ColumnNames.option(Role.STATE, heading.stem()))
            .distinct()
            .collect(Collectors.joining(" or "));
  }

  /** Returns the headings that the user named for a role, or else those that suit it. */
  private List<DatedHeading> series(List<DatedHeading> dated, Role role) {
    String named = columns.options.columns().get(role);
    if (named != null) {
      List<Integer> matching = columns.names.find(named);
      List<DatedHeading> found =
          dated.stream()
              .filter(
                  heading ->
                      matching.isEmpty()
                          ? heading.stem().equals(Headings.bare(named))
                          : matching.contains(heading.column()))
              .toList();
      if (found.isEmpty()) {
        throw error(
            role.option()
                + ": this log is wide, and no heading is "
                + Names.quote(named)
                + " with a year or date");
      }
      return found;
    }
    if (role == Role.ACTION) {
      return dated.stream().filter(heading -> Headings.fit(role, heading.stem()) > 0).toList();
    }
    Set<String> plain = times(dated.stream().filter(DatedHeading::isPlain));
    return dated.stream()
        .filter(
            heading ->
                heading.isPlain()
                    || (Headings.fit(role, heading.stem()) > 0 && !plain.contains(heading.time())))
        .toList();
  }

  private static Set<String> times(Stream<DatedHeading> headings) {
    return headings.map(DatedHeading::time).collect(Collectors.toSet());
  }

  private InvalidInputException error(String cause) {
    return columns.table.error(
        columns.header, cause + ". The headings are " + columns.names.quoted(columns.all()));
  }
}
