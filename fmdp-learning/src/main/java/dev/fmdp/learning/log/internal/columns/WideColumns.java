package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sorts the dated columns of a wide table into grades, actions and the rest. */
final class WideColumns {
  private final Table table;
  private final Row header;
  private final ReadOptions options;

  WideColumns(Table table, Row header, ReadOptions options) {
    this.table = table;
    this.header = header;
    this.options = options;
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
                table.source
                    + ": the column "
                    + Names.quote(header.cell(heading.column()))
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
    List<DatedHeading> grades = recognised.isEmpty() ? dated : recognised;
    long kinds =
        grades.stream().map(heading -> heading.isPlain() ? "" : heading.stem()).distinct().count();
    boolean twoAtOnce = times(grades.stream()).size() < grades.size();
    if (kinds == 0 || (kinds > 1 && (recognised.isEmpty() || twoAtOnce))) {
      throw error(
          "cannot tell which of the dated columns hold the grades; give the word that their"
              + " headings share with --state-column");
    }
    return grades;
  }

  /** Returns the headings that the user named for a role, or else those that suit it. */
  private List<DatedHeading> series(List<DatedHeading> dated, Role role) {
    String named = options.columns().get(role);
    if (named != null) {
      List<DatedHeading> found =
          dated.stream().filter(heading -> heading.stem().equals(Headings.bare(named))).toList();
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
    return table.error(
        header,
        cause
            + ". The headings are "
            + Remarks.some(header.cells().stream().map(Names::quote).toList()));
  }
}
