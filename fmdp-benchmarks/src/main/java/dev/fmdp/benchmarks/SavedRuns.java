package dev.fmdp.benchmarks;

import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.model.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A grid's finished runs, a file each: written atomically, so that they need no lock or index. */
final class SavedRuns {
  private final Path folder;
  private final Grid grid;

  SavedRuns(Path folder, Grid grid) {
    this.folder = folder;
    this.grid = grid;
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InvalidInputException(
          folder + ": cannot make this folder: " + TextFiles.reason(e), e);
    }
  }

  /** Returns a run's rows, or none if it has not finished. */
  List<Map<String, String>> rows(int position) {
    return ResultTable.readIfWhole(file(position)).stream()
        .map(row -> grid.placed(row, position))
        .toList();
  }

  void save(int position, List<Map<String, String>> rows) {
    ResultTable.write(file(position), rows);
  }

  void forget(int position) {
    try {
      Files.deleteIfExists(file(position));
    } catch (IOException e) {
      throw new UncheckedIOException(file(position) + ": cannot delete: " + TextFiles.reason(e), e);
    }
  }

  private Path file(int position) {
    return folder.resolve(grid.key(position) + ".run");
  }
}
