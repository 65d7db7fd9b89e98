package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells a table's rows of data from totals, footnotes and repeated headers, and leaves out torn
 * ones.
 */
public final class DataRows {
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(grand |sub)?totals?:?|(sum|average|mean|count):?");
  private static final Pattern REMARK =
      Pattern.compile(
          "(?is)\\p{Punct}+|#.*\\s.*|\\*.*|(notes?|source|exported|generated|printed|page|legend|end)\\b.*|.*:"
              + " .*|(\\S++ ){3}.*|\\(\\d+ rows.*");

  public final BadRows badRows;

  private final Table table;
  private final Header header;
  private final Predicate<String> isGrade;
  private final Remarks remarks;
  private final int width;
  private final int id;
  private long rows;
  private int shortRows;
  private int firstShortRow;

  public DataRows(Table table, Header header, Predicate<String> isGrade, Remarks remarks) {
    badRows = new BadRows(table, remarks);
    this.table = table;
    this.header = header;
    this.isGrade = isGrade;
    this.remarks = remarks;
    width = header.row.cells().size();
    id = header.index(Role.ID);
  }

  public void forEach(Consumer<Row> visitor) {
    table.forEachRowBelow(
        header.row,
        row -> {
          if (isData(row)) {
            rows++;
            if (hasItsShape(row) && hasId(row)) {
              visitor.accept(row);
            }
          }
        });
    badRows.requireFew(rows);
    if (shortRows > 0) {
      remarks.warn(
          "tables with short rows",
          () ->
              table.place(firstShortRow)
                  + ": has fewer cells than the header ("
                  + Remarks.count(shortRows, "such row")
                  + " in all); the cells missing at the end were taken as blank");
    }
  }

  private boolean isData(Row row) {
    if (repeatsHeader(row)) {
      return false;
    }
    String first = row.first();
    if (!row.uncalculated().isEmpty() && !isSummary(first)) {
      row.uncalculated().stream()
          .filter(header::matters)
          .forEach(column -> table.requireValue(row, column));
    }
    if (first.isEmpty()) {
      return false;
    }
    boolean nameless = isNameless(row);
    boolean aside =
        isSummary(nameless || first.regionMatches(true, 0, "total", 0, 5) ? first : row.cell(id))
            || ((nameless || isRemark(row))
                && !hasGrade(row)
                && row.cell(header.index(Role.ACTION)).isEmpty());
    if (aside) {
      remarks.warn(
          "rows that are not data",
          () ->
              table.place(row.number())
                  + ": "
                  + Names.quote(first)
                  + " looks like a total or a remark, and was not read");
    }
    return !aside;
  }

  private boolean isNameless(Row row) {
    return id >= 0 && (row.cell(id).isEmpty() || row.cell(id).equals("-"));
  }

  private boolean hasId(Row row) {
    boolean nameless = isNameless(row);
    if (nameless) {
      badRows.leaveOut(
          row,
          "has no id in the column "
              + header.quoted(Role.ID)
              + "; fill it in (a merged cell fills only its first row), or see --id-column");
    }
    return !nameless;
  }

  private static boolean isSummary(String text) {
    return text.length() >= 3
        && Character.isLetter(text.charAt(2))
        && SUMMARY.matcher(text).matches();
  }

  /** In a wide table, a lone cell may also be a component that was never inspected. */
  private boolean isRemark(Row row) {
    return row.first().startsWith("# ")
        || (row.filled() == 1 && (header.has(Role.TIME) || REMARK.matcher(row.first()).matches()));
  }

  private boolean hasGrade(Row row) {
    for (Header.Inspection inspection : header.inspections()) {
      if (isGrade.test(row.cell(inspection.state()))) {
        return true;
      }
    }
    return false;
  }

  private boolean repeatsHeader(Row row) {
    boolean idHeading =
        id >= 0 && !row.cell(id).isEmpty() && row.cell(id).equalsIgnoreCase(header.row.cell(id));
    if (!idHeading && !row.first().equalsIgnoreCase(header.row.first())) {
      return false;
    }
    boolean same =
        IntStream.range(0, width).allMatch(i -> row.cell(i).equalsIgnoreCase(header.row.cell(i)));
    if (!same && idHeading) {
      throw table.error(
          row,
          "a second table with other headings starts here; put each table in a file of its own");
    }
    return same;
  }

  /**
   * A separator too many or too few, or a stray quote, would shift cells into the wrong columns.
   */
  private boolean hasItsShape(Row row) {
    if (table.separator == Table.NO_SEPARATOR || table.hasGeometry()) {
      return true;
    }
    for (int i = 0; i < row.cells().size(); i++) {
      String cell = row.cell(i);
      if (i >= width && !cell.isEmpty()) {
        badRows.leaveOut(
            row,
            "has more cells than the header's "
                + width
                + ", from "
                + Names.quote(cell)
                + " on; put quotes round a cell that holds the separator");
        return false;
      }
      if ((cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
          && cell.lines().skip(1).anyMatch(this::isLikeRow)) {
        throw table.error(
            row,
            "a quoted cell that starts here holds what look like further rows; remove the stray"
                + " quote (\")");
      }
    }
    if (row.cells().size() < width && !header.row.cell(width - 1).isEmpty() && shortRows++ == 0) {
      firstShortRow = row.number();
    }
    return true;
  }

  private boolean isLikeRow(String line) {
    List<String> cells = List.of(line.split(Pattern.quote(String.valueOf(table.separator)), -1));
    return hasGrade(new Row(0, cells)) && cells.size() > 1;
  }
}
