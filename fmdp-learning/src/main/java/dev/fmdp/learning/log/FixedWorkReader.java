package dev.fmdp.learning.log;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.columns.PlainHeader;
import dev.fmdp.learning.log.internal.files.LogFiles;
import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.Option;
import dev.fmdp.solvers.forecast.FixedWork;
import java.nio.file.Path;
import java.util.List;

/** Reads a table of components and actions, such as an edited work list: CSV, TSV or xlsx. */
public final class FixedWorkReader {
  private FixedWorkReader() {}

  /** Reads the columns {@code component} and {@code action}, and ignores all others. */
  public static FixedWork read(Path file) {
    FixedWork.Builder work = FixedWork.builder();
    try (LogFiles files = new LogFiles(List.of(file), PlainHeader.OPTIONS)) {
      files.forEachTable(
          new Remarks(),
          table -> {
            PlainHeader header = new PlainHeader(table);
            table.forEachRowBelow(header.row, row -> add(table, header, row, work));
          });
    }
    return work.build();
  }

  private static void add(Table table, PlainHeader header, Row row, FixedWork.Builder work) {
    table.requireValue(row, header.component);
    table.requireValue(row, header.action);
    String id = row.cell(header.component);
    String action = row.cell(header.action);
    if ((id.isEmpty() && action.isEmpty()) || row.cells().equals(header.row.cells())) {
      // A row of totals, or the header again.
      return;
    }
    if (id.isEmpty()) {
      throw table.error(row, "the action " + Names.quote(action) + " has no component");
    }
    if (action.isEmpty()) {
      throw table.error(
          row,
          Names.quote(id)
              + " has no action; write 'none' to forbid work, or delete the row to leave it to the"
              + " plan");
    }
    work.add(id, Actions.meansNone(action) ? Option.NONE : action, table.place(row.number()));
  }
}
