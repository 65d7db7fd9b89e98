package dev.fmdp.reports.results;

import static dev.fmdp.internal.results.ResultFormat.EXPERIMENT;
import static dev.fmdp.internal.results.ResultFormat.QUICK;
import static dev.fmdp.internal.results.ResultFormat.RUN;
import static dev.fmdp.internal.results.ResultFormat.RUNS;
import static dev.fmdp.internal.results.ResultFormat.SETTINGS;
import static dev.fmdp.internal.results.ResultFormat.SWEEP;
import static dev.fmdp.internal.results.ResultFormat.VERSION;

import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.reports.output.Csv;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** One experiment's table, merged from its shards: each run once, in the order of the grid. */
public final class Results {
  private final Table table;
  private final List<Path> sources;
  private final Observations observations;

  /** Merges the parts of one experiment; refuses parts of different sweeps. */
  Results(List<TableFile> parts) {
    // A shard lacks a factor's column if none of its runs has that factor, so the widest shard
    // gives the order of the columns.
    List<Table> pieces = new ArrayList<>();
    parts.forEach(part -> pieces.add(part.table().emptyCopy()));
    pieces.sort(Comparator.comparing(Table::columnCount).reversed());
    Set<Integer> seen = new HashSet<>();
    for (TableFile part : parts) {
      requireSameSweep(parts.get(0), part);
      IntColumn runs = runs(part.table());
      pieces.add(part.table().dropWhere(runs.eval(run -> seen.contains((int) run))));
      seen.addAll(runs.asList());
    }
    Table merged = TableOperations.concatenate(pieces);
    table = TableOperations.stableSort(merged, runs(merged));
    sources = parts.stream().map(TableFile::path).toList();
    observations = Observations.of(table);
  }

  private static IntColumn runs(Table table) {
    return table.stringColumn(RUN).parseInt();
  }

  private static void requireSameSweep(TableFile first, TableFile part) {
    Table others =
        part.table().where(part.table().stringColumn(SWEEP).isNotEqualTo(first.first(SWEEP)));
    if (!others.isEmpty()) {
      String difference =
          Stream.of(QUICK, SETTINGS, VERSION, RUNS)
              .filter(column -> !others.getString(0, column).equals(first.first(column)))
              .map(
                  column ->
                      column
                          + " "
                          + Names.quote(first.first(column))
                          + " against "
                          + Names.quote(others.getString(0, column)))
              .findFirst()
              .orElse("other methods or factors");
      throw new InvalidInputException(
          first.path()
              + " and "
              + part.path()
              + " hold different sweeps of '"
              + first.first(EXPERIMENT)
              + "' ("
              + difference
              + "); move one away, or run both the same way");
    }
  }

  /** Returns the experiment's id. */
  public String id() {
    return table.getString(0, EXPERIMENT);
  }

  /** Returns what a column such as {@code machine} says, with each different value once. */
  public String recorded(String column) {
    return table.stringColumn(column).asList().stream()
        .distinct()
        .collect(Collectors.joining("; "));
  }

  /** Returns whether the sweep was a quick one. */
  public boolean quick() {
    return Boolean.parseBoolean(recorded(QUICK));
  }

  /** Returns how many runs the whole grid has. */
  public int planned() {
    return Integer.parseInt(table.getString(0, RUNS));
  }

  /** Returns how many runs the table holds. */
  public int finished() {
    return runs(table).countUnique();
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
        table.columnNames(),
        IntStream.range(0, table.rowCount()).mapToObj(row -> TableFile.cells(table, row)).toList());
  }
}
