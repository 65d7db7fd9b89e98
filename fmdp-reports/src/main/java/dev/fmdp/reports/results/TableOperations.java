package dev.fmdp.reports.results;

import java.util.List;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Two operations that Tablesaw lacks. Both leave their arguments unchanged. */
final class TableOperations {
  private TableOperations() {}

  /** Joins tables end to end. Where a table lacks a column, its rows are empty there. */
  static Table concatenate(List<Table> parts) {
    Table all = Table.create();
    for (Table part : parts) {
      int before = all.rowCount();
      for (Column<?> column : part.columns()) {
        if (!all.containsColumn(column.name())) {
          all.addColumns(column.emptyCopy(before));
        }
      }
      for (Column<?> column : all.columns()) {
        append(column, part);
      }
    }
    return all;
  }

  @SuppressWarnings("unchecked") // Columns of one name have one type.
  private static <T> void append(Column<T> column, Table part) {
    column.append(
        part.containsColumn(column.name())
            ? (Column<T>) part.column(column.name())
            : column.emptyCopy(part.rowCount()));
  }

  /** Sorts rows by a key, keeping ties in their order, which Tablesaw's own sort does not. */
  static Table stableSort(Table table, IntColumn key) {
    IntColumn position = IntColumn.indexColumn("position", table.rowCount(), 0);
    Table order = Table.create(key, position).sortOn(key.name(), position.name());
    Table sorted = table.emptyCopy(table.rowCount());
    table.copyRowsToTable(order.intColumn(position.name()).asIntArray(), sorted);
    return sorted;
  }
}
