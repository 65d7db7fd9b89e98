package dev.fmdp.learning.log.internal.scan;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.columns.PlainHeader;
import dev.fmdp.learning.log.internal.files.LogFiles;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a small table of components and actions, in any form that a log may have: CSV, TSV or xlsx,
 * in any encoding, below titles, and beside other columns. A work list is one.
 */
public final class ComponentTable {
  /** One row. Its place, such as "work.csv, row 3", starts a message. The action may be blank. */
  public record Entry(String place, String component, String action) {}

  private ComponentTable() {}

  /** Returns the rows in order. Doubts about the file's encoding go to {@code remarks}. */
  public static List<Entry> read(Path file, Remarks remarks) {
    ReadOptions options = PlainHeader.OPTIONS;
    List<Entry> entries = new ArrayList<>();
    try (LogFiles files = new LogFiles(List.of(file), options)) {
      files.forEachTable(remarks, table -> read(table, new PlainHeader(table), entries));
    }
    return entries;
  }

  private static void read(Table table, PlainHeader header, List<Entry> entries) {
    table.forEachRowBelow(
        header.row,
        row -> {
          String component = text(table, row, header.component);
          String action = text(table, row, header.action);
          if (component.isEmpty() && !action.isEmpty()) {
            throw table.error(row, "has the action " + Names.quote(action) + ", but no component");
          }
          if (!component.isEmpty() && !row.cells().equals(header.row.cells())) {
            entries.add(new Entry(table.place(row.number()), component, action));
          }
        });
  }

  /** A work list puts an apostrophe before text that a spreadsheet would run as a formula. */
  private static String text(Table table, Row row, int column) {
    table.requireValue(row, column);
    return row.cell(column).replaceFirst("^'(?=[-=+@])", "");
  }
}
