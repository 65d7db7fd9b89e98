package dev.fmdp.reports.results;

import static dev.fmdp.reports.results.TableFile.cell;

import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.reports.internal.Csv;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One experiment's table, merged from its shards: each run once, in the order of the grid. */
public final class Results {
  private final List<String> columns;
  private final List<Map<String, String>> rows;
  private final List<Path> sources;
  private final int finished;
  private final Observations observations;

  /** Merges the parts of one experiment; refuses parts of different sweeps. */
  Results(List<TableFile> parts) {
    Map<Integer, List<Map<String, String>>> byRun = new TreeMap<>();
    for (TableFile part : parts) {
      part.rows().forEach(row -> requireSameSweep(parts.get(0), part, row));
      part.rows().stream()
          .collect(Collectors.groupingBy(row -> Integer.valueOf(cell(row, "run"))))
          .forEach(byRun::putIfAbsent);
    }
    rows = byRun.values().stream().flatMap(List::stream).toList();
    finished = byRun.size();
    sources = parts.stream().map(TableFile::path).toList();
    // A shard lacks a factor's column if none of its runs has that factor.
    columns =
        parts.stream()
            .sorted(Comparator.comparing(part -> -part.columns().size()))
            .flatMap(part -> part.columns().stream())
            .distinct()
            .toList();
    List<String> factors =
        columns.stream().filter(column -> !TableFile.STANDARD.contains(column)).toList();
    observations = new Observations(rows.stream().map(row -> observation(row, factors)).toList());
  }

  private static void requireSameSweep(TableFile first, TableFile part, Map<String, String> row) {
    Map<String, String> expected = first.rows().get(0);
    if (!cell(row, "sweep").equals(cell(expected, "sweep"))) {
      String difference =
          Stream.of("quick", "settings", "version", "runs")
              .filter(column -> !cell(row, column).equals(cell(expected, column)))
              .map(
                  column ->
                      column
                          + " "
                          + Names.quote(cell(expected, column))
                          + " against "
                          + Names.quote(cell(row, column)))
              .findFirst()
              .orElse("other methods or factors");
      throw new InvalidInputException(
          first.path()
              + " and "
              + part.path()
              + " hold different sweeps of '"
              + cell(row, "experiment")
              + "' ("
              + difference
              + "); move one away, or run both the same way");
    }
  }

  private static Observation observation(Map<String, String> row, List<String> factors) {
    Map<String, String> levels = new LinkedHashMap<>();
    factors.stream()
        .filter(factor -> !cell(row, factor).isEmpty())
        .forEach(factor -> levels.put(factor, cell(row, factor)));
    return new Observation(
        cell(row, "method"),
        levels,
        cell(row, "seed"),
        cell(row, "measure"),
        number(cell(row, "value")),
        number(cell(row, "halfWidth")),
        cell(row, "unit"),
        cell(row, "status"),
        cell(row, "note"));
  }

  private static double number(String text) {
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
  }

  /** Returns the experiment's id. */
  public String id() {
    return recorded("experiment");
  }

  /** Returns what a column such as {@code machine} says, with each different value once. */
  public String recorded(String column) {
    return rows.stream().map(row -> cell(row, column)).distinct().collect(Collectors.joining("; "));
  }

  /** Returns whether the sweep was a quick one. */
  public boolean quick() {
    return Boolean.parseBoolean(recorded("quick"));
  }

  /** Returns how many runs the whole grid has. */
  public int planned() {
    return Integer.parseInt(cell(rows.get(0), "runs"));
  }

  /** Returns how many runs the table holds. */
  public int finished() {
    return finished;
  }

  /** Returns the rows. */
  public Observations observations() {
    return observations;
  }

  /** Writes the merged table, unless that would replace a file that it was read from. */
  public void write(Path file) {
    try {
      for (Path source : sources) {
        if (Files.exists(file) && Files.isSameFile(file, source)) {
          return;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": cannot write: " + TextFiles.reason(e), e);
    }
    Csv.write(
        file,
        columns,
        rows.stream()
            .map(row -> columns.stream().map(column -> cell(row, column)).toList())
            .toList());
  }
}
