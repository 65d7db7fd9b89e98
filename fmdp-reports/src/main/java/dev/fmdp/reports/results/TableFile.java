package dev.fmdp.reports.results;

import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;

/** One result table's file, or one shard's, checked and held as text. */
record TableFile(Path path, List<String> columns, List<Map<String, String>> rows) {
  /** The columns of every table; any other is a factor. */
  static final List<String> STANDARD =
      List.of(
          "format",
          "experiment",
          "method",
          "seed",
          "measure",
          "value",
          "halfWidth",
          "unit",
          "status",
          "note",
          "run",
          "runs",
          "sweep",
          "quick",
          "settings",
          "version",
          "machine",
          "description");

  static final String NOT_A_TABLE =
      "is not a result table, whose first columns are format and experiment";

  private static final String FORMAT = "1";
  private static final int LONGEST_CELL = 1 << 20;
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
    List<Map<String, String>> rows = new ArrayList<>();
    for (int index = 0; index < table.rowCount(); index++) {
      Map<String, String> row = new LinkedHashMap<>();
      for (int column = 0; column < table.columnCount(); column++) {
        row.put(table.column(column).name(), table.getString(index, column));
      }
      // Shards joined end to end repeat their header.
      boolean repeatsHeader = List.copyOf(row.values()).equals(table.columnNames());
      if (!repeatsHeader && !row.values().stream().allMatch(String::isBlank)) {
        check(row, path + ", row " + (index + 2));
        rows.add(row);
      }
    }
    return Optional.of(new TableFile(path, table.columnNames(), rows));
  }

  static String cell(Map<String, String> row, String column) {
    return row.getOrDefault(column, "");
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

  private static void check(Map<String, String> row, String place) {
    if (!cell(row, "format").equals(FORMAT)) {
      throw new InvalidInputException(
          place
              + ": has format "
              + Names.quote(cell(row, "format"))
              + ", and this release of fmdp reads result tables of format "
              + FORMAT);
    }
    for (String column : STANDARD) {
      if (!row.containsKey(column)) {
        throw new InvalidInputException(place + ": lacks the column '" + column + "'");
      }
    }
    require(row, "experiment", ID, "lower-case letters, digits and hyphens", place);
    require(row, "run", WHOLE, "a whole number", place);
    require(row, "runs", WHOLE, "a whole number", place);
    require(row, "value", DECIMAL, "a number with a decimal point, or empty", place);
    require(row, "halfWidth", DECIMAL, "a number with a decimal point, or empty", place);
  }

  private static void require(
      Map<String, String> row, String column, Pattern form, String wanted, String place) {
    if (!form.matcher(cell(row, column)).matches()) {
      throw new InvalidInputException(
          place
              + ": '"
              + column
              + "' must be "
              + wanted
              + ", not "
              + Names.quote(cell(row, column)));
    }
  }
}
