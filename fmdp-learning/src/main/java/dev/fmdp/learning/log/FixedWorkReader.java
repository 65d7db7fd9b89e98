package dev.fmdp.learning.log;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.columns.PlainHeader;
import dev.fmdp.learning.log.internal.files.LogFiles;
import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.scan.ListedComponents;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.solvers.forecast.FixedWork;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Reads a table of components and actions, such as an edited work list: CSV, TSV or xlsx. */
public final class FixedWorkReader {
  private FixedWorkReader() {}

  /** Reads the columns {@code component} and {@code action}, and ignores all others. */
  public static FixedWork read(Path file) {
    return read(file, new Remarks(), (table, header, row) -> row.cell(header.component));
  }

  /**
   * Reads the work for a system in some state, and checks each id against the row's {@code place},
   * {@code type} and {@code condition}, where it has them. Prefer this for a file that a
   * spreadsheet has saved, which may have turned the id 1.10 into 1.1.
   *
   * @param warnings receives a sentence for each doubt, such as an id that may have been another
   * @throws dev.fmdp.model.InvalidInputException naming a row that contradicts its id
   */
  public static FixedWork read(Path file, Model model, State state, Consumer<String> warnings) {
    Remarks remarks = new Remarks();
    FixedWork work = read(file, remarks, new ListedComponents(model, state, remarks)::idOf);
    remarks.warnings().forEach(warnings);
    return work;
  }

  private interface Ids {
    String of(Table table, PlainHeader header, Row row);
  }

  private static FixedWork read(Path file, Remarks remarks, Ids ids) {
    FixedWork.Builder work = FixedWork.builder();
    try (LogFiles files = new LogFiles(List.of(file), PlainHeader.OPTIONS)) {
      files.forEachTable(
          remarks,
          table -> {
            PlainHeader header = new PlainHeader(table);
            table.forEachRowBelow(header.row, row -> add(table, header, row, ids, work));
          });
    }
    return work.build();
  }

  private static void add(
      Table table, PlainHeader header, Row row, Ids ids, FixedWork.Builder work) {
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
    work.add(
        ids.of(table, header, row),
        Actions.meansNone(action) ? Option.NONE : action,
        table.place(row.number()));
  }
}
