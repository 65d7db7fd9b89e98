package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Warns of a table's faulty rows, and refuses it if they are too many to be slips. */
public final class BadRows {
  /** More than one bad row in this many points to merged cells or to the wrong column. */
  private static final int ROWS_PER_SLIP = 5;

  private final Table table;
  private final Remarks remarks;
  private @Nullable String first;
  private long count;
  private int lastRow = -1;

  public BadRows(Table table, Remarks remarks) {
    this.table = table;
    this.remarks = remarks;
  }

  /** Returns whether so many faults among so many rows or components can be taken for slips. */
  public static boolean areSlips(long faults, long among) {
    return ROWS_PER_SLIP * faults <= among;
  }

  /** Records a row that the caller leaves out. */
  public void leaveOut(Row row, String cause) {
    add(row, cause, "The row was left out");
  }

  /** Records a fault, and what was done about it. */
  public void add(Row row, String cause, String remedy) {
    count += row.number() == lastRow ? 0 : 1;
    lastRow = row.number();
    if (first == null) {
      first = table.place(row.number()) + ": " + cause;
    }
    remarks.warn("faulty rows", () -> table.place(row.number()) + ": " + cause + ". " + remedy);
  }

  void requireFew(long rows) {
    if (!areSlips(count, rows)) {
      throw new InvalidInputException(
          first + (count > 1 ? ". In all, " + count + " of its " + rows + " rows are faulty" : ""));
    }
  }
}
