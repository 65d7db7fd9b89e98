package dev.fmdp.reports.results;

import static dev.fmdp.internal.results.ResultFormat.EXPERIMENT;
import static dev.fmdp.internal.results.ResultFormat.FORMAT;
import static dev.fmdp.internal.results.ResultFormat.HALF_WIDTH;
import static dev.fmdp.internal.results.ResultFormat.RUN;
import static dev.fmdp.internal.results.ResultFormat.RUNS;
import static dev.fmdp.internal.results.ResultFormat.VALUE;

import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.internal.results.ResultFormat;
import dev.fmdp.internal.text.Formulas;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;
import tech.tablesaw.selection.Selection;

/** One result table's file, or one shard's, checked and held as text. */
record TableFile(Path path, Table table) {
  static final String NOT_A_TABLE =
      "is not a result table, whose first columns are format and experiment";

  /** Raises the parser's limit of 4,096 characters, which a long note may pass. */
  private static final int LONGEST_CELL = 1 << 20;

  /** Keeps the parser from skipping a line that starts with #, such as a spreadsheet's #REF!. */
  private static final char NO_COMMENTS = '\0';

  private static final Pattern HEADER = Pattern.compile("\"?format\"?([,;\\t])\"?experiment\\b");
  private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");
  private static final Pattern DECIMAL = Pattern.compile("(-?\\d*\\.?\\d+([eE][-+]?\\d+)?)?");
  private static final Pattern ID = Pattern.compile("[a-z0-9][a-z0-9-]*");

  /** Reads a file, unless it is some other kind of CSV. */
  static Optional<TableFile> read(Path path) {
    String text = TextFiles.read(path).replaceAll("\\r\\n?", "\n");
    Matcher header = HEADER.matcher(text);
    if (!header.lookingAt()) {
      return Optional.empty();
    }
    Table table = parse(path, text, header.group(1).charAt(0));
    for (StringColumn column : table.stringColumns()) {
      for (int row = 0; row < column.size(); row++) {
        if (column.get(row).startsWith("'")) {
          column.set(row, Formulas.unguard(column.get(row)));
        }
      }
    }
    List<String> columns = table.columnNames();
    Selection data = Selection.with();
    for (Row row : table) {
      List<String> cells = cells(table, row.getRowNumber());
      // Shards joined end to end repeat their header.
      if (!cells.equals(columns) && !cells.stream().allMatch(String::isBlank)) {
        check(row, columns, path + ", row " + (row.getRowNumber() + 2));
        data.add(row.getRowNumber());
      }
    }
    return Optional.of(new TableFile(path, table.where(data)));
  }

  static List<String> cells(Table table, int row) {
    return table.columns().stream().map(column -> column.getString(row)).toList();
  }

  /** Splits the file by experiment, since the tables of several may be joined end to end. */
  List<TableFile> experiments() {
    return table.isEmpty()
        ? List.of()
        : table.splitOn(EXPERIMENT).asTableList().stream()
            .map(part -> new TableFile(path, part))
            .toList();
  }

  String first(String column) {
    return table.getString(0, column);
  }

  private static Table parse(Path path, String text, char separator) {
    try {
      return Table.read()
          .csv(
              CsvReadOptions.builder(new StringReader(text))
                  .separator(separator)
                  .commentPrefix(NO_COMMENTS)
                  .columnTypes(column -> ColumnType.STRING)
                  .missingValueIndicator("")
                  .maxCharsPerColumn(LONGEST_CELL));
    } catch (RuntimeException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new InvalidInputException(
          path + ": this result table is damaged or cut short: " + cause, e);
    }
  }

  private static void check(Row row, List<String> columns, String place) {
    if (!row.getString(FORMAT).equals(ResultFormat.CURRENT)) {
      throw new InvalidInputException(
          place
              + ": has format "
              + Names.quote(row.getString(FORMAT))
              + ", and this release of fmdp reads result tables of format "
              + ResultFormat.CURRENT);
    }
    for (String column : ResultFormat.STANDARD) {
      if (!columns.contains(column)) {
        throw new InvalidInputException(place + ": lacks the column '" + column + "'");
      }
    }
    require(row, EXPERIMENT, ID, "lower-case letters, digits and hyphens", place);
    require(row, RUN, WHOLE, "a whole number", place);
    require(row, RUNS, WHOLE, "a whole number", place);
    require(row, VALUE, DECIMAL, "a number with a decimal point, or empty", place);
    require(row, HALF_WIDTH, DECIMAL, "a number with a decimal point, or empty", place);
  }

  private static void require(Row row, String column, Pattern form, String wanted, String place) {
    if (!form.matcher(row.getString(column)).matches()) {
      throw new InvalidInputException(
          place
              + ": '"
              + column
              + "' must be "
              + wanted
              + ", not "
              + Names.quote(row.getString(column)));
    }
  }
}
