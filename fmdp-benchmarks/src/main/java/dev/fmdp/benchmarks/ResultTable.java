package dev.fmdp.benchmarks;

import static dev.fmdp.internal.results.ResultFormat.AFTER_FACTORS;
import static dev.fmdp.internal.results.ResultFormat.BEFORE_FACTORS;
import static dev.fmdp.internal.results.ResultFormat.STANDARD;

import dev.fmdp.internal.files.AtomicFiles;
import dev.fmdp.internal.text.Formulas;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;

/**
 * The result table's file format: plain CSV with a row per measurement. Each row says how it was
 * made, so tables from different machines can be joined end to end.
 */
final class ResultTable {
  /** Whole numbers below this are exact in a double, and are written with no decimal point. */
  private static final double LARGEST_WHOLE = 1e15;

  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private ResultTable() {}

  static boolean reserves(String name) {
    return STANDARD.stream().anyMatch(name::equalsIgnoreCase);
  }

  /** Returns text that reads back as the same number, or none if it is not finite. */
  static String text(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    return value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  static void write(Path file, List<Map<String, String>> rows) {
    Set<String> columns = new LinkedHashSet<>(BEFORE_FACTORS);
    rows.forEach(
        row -> row.keySet().stream().filter(name -> !reserves(name)).forEach(columns::add));
    columns.addAll(AFTER_FACTORS);
    AtomicFiles.write(
        file,
        out -> {
          try (CSVPrinter csv = CSV.print(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
            csv.printRecord(columns);
            for (Map<String, String> row : rows) {
              csv.printRecord(
                  columns.stream()
                      .map(name -> Formulas.guard(row.getOrDefault(name, "")))
                      .toList());
            }
          }
        });
  }

  /** Returns the rows, or none if the file is missing or damaged. */
  static List<Map<String, String>> readIfWhole(Path file) {
    try {
      String text = Files.readString(file);
      try (CSVParser csv = CSVParser.parse(text, CSV.builder().setHeader().get())) {
        List<CSVRecord> records = csv.getRecords();
        boolean whole =
            text.endsWith("\n")
                && csv.getHeaderNames().containsAll(AFTER_FACTORS)
                && records.stream().allMatch(CSVRecord::isConsistent);
        return whole ? records.stream().map(ResultTable::cells).toList() : List.of();
      }
    } catch (IOException | UncheckedIOException | IllegalArgumentException unusable) {
      return List.of();
    }
  }

  private static Map<String, String> cells(CSVRecord record) {
    Map<String, String> cells = record.toMap();
    cells.replaceAll((column, cell) -> Formulas.unguard(cell));
    return cells;
  }
}
