package dev.fmdp.learning.log.internal.scan;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.columns.WorkHeader;
import dev.fmdp.learning.log.internal.components.ComponentIndex;
import dev.fmdp.learning.log.internal.components.Site;
import dev.fmdp.learning.log.internal.files.LogFiles;
import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.grades.Grades;
import dev.fmdp.learning.log.internal.parsing.TimeOrder;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Adds work that is kept in tables of its own to a log's observations. */
final class WorkTables {
  private final RawLog log;
  private final Map<String, List<Site>> byId;

  private WorkTables(RawLog log) {
    this.log = log;
    byId = log.components.byId();
  }

  static void read(RawLog log, ReadOptions options) {
    ReadOptions own = ReadOptions.naming(options.workColumns());
    WorkTables work = new WorkTables(log);
    try (LogFiles files = new LogFiles(options.work().stream().map(Path::of).toList(), own)) {
      files.forEachTable(log.remarks, table -> work.read(table, own));
    }
  }

  private List<Site> sites(String id) {
    return byId.getOrDefault(ComponentIndex.key(id), List.of());
  }

  private void read(Table table, ReadOptions options) {
    WorkHeader header = new WorkHeader(table, options, id -> !sites(id).isEmpty(), log.actions);
    log.observations.startTable(table.source);
    int before = log.observations.size();
    table.forEachRowBelow(header.row, row -> read(table, header, row));
    log.remarks.note(
        "took %s from %s, with %s"
            .formatted(
                Remarks.count(log.observations.size() - before, "job"),
                table.source,
                header.describe()));
  }

  private void read(Table table, WorkHeader header, Row row) {
    if (row.cells().equals(header.row.cells())) {
      return;
    }
    IntStream.of(header.id, header.time, header.action)
        .forEach(column -> table.requireValue(row, column));
    String id = row.cell(header.id);
    String time = row.cell(header.time);
    String place = table.place(row.number()) + ": ";
    // Where ids repeat between routes, the row must name the route too, in any column.
    List<Site> sites =
        sites(id).size() < 2
            ? sites(id)
            : sites(id).stream().filter(site -> isOn(site.route(), row)).toList();
    if (sites.size() != 1) {
      log.remarks.warn(
          "jobs that match no component",
          () ->
              place
                  + Names.quote(id)
                  + (sites(id).isEmpty() ? " is not in the log" : " is on several routes")
                  + "; the job was left out");
    } else if (!TimeOrder.isTime(time)) {
      log.remarks.warn(
          "jobs with no time",
          () ->
              place
                  + "the time "
                  + Names.quote(time)
                  + " is no year or date; the job was left out");
    } else {
      short action = header.action < 0 ? 1 : log.actions.read(row.cell(header.action), table, row);
      if (action != Actions.NONE) {
        log.observations.add(
            sites.get(0).number(),
            log.times().code(time, table, row),
            Grades.NO_GRADE,
            action,
            row.number());
      }
    }
  }

  private static boolean isOn(String route, Row row) {
    List<String> cells = row.cells().stream().map(Words::fold).toList();
    return cells.contains(Words.fold(route))
        || cells.containsAll(List.of(Words.fold(route).split(" ", -1)));
  }
}
