package dev.fmdp.reports.results;

import static dev.fmdp.internal.results.ResultFormat.EXPERIMENT;

import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the result tables in files and folders, and merges each experiment's shards. */
public final class ResultFiles {
  /** Reaches the tables in {@code node/results/}, but not a whole disk given by mistake. */
  private static final int DEEPEST_FOLDER = 3;

  private ResultFiles() {}

  /** Returns the results in order of id, and tells {@code warnings} of each file passed over. */
  public static List<Results> read(List<Path> places, Consumer<String> warnings) {
    Map<String, List<TableFile>> byExperiment =
        places.stream()
            .flatMap(place -> tablesAt(place, warnings).stream())
            .flatMap(file -> file.experiments().stream())
            .collect(
                Collectors.groupingBy(
                    part -> part.first(EXPERIMENT), TreeMap::new, Collectors.toList()));
    if (byExperiment.isEmpty()) {
      throw new InvalidInputException(
          places.stream().map(Path::toString).collect(Collectors.joining(", "))
              + ": no results here; 'fmdp bench --out DIR' makes them");
    }
    return byExperiment.values().stream().map(Results::new).toList();
  }

  private static List<TableFile> tablesAt(Path place, Consumer<String> warnings) {
    if (!Files.isDirectory(place)) {
      return List.of(
          TableFile.read(place)
              .orElseThrow(() -> new InvalidInputException(place + ": " + TableFile.NOT_A_TABLE)));
    }
    List<TableFile> tables = new ArrayList<>();
    for (Path file : csvFiles(place, 1)) {
      TableFile.read(file)
          .ifPresentOrElse(
              tables::add,
              () -> warnings.accept(file + ": left out, as it " + TableFile.NOT_A_TABLE));
    }
    // Shards fetched from a cluster often arrive in a folder each.
    return tables.isEmpty()
        ? csvFiles(place, DEEPEST_FOLDER).stream()
            .flatMap(file -> TableFile.read(file).stream())
            .toList()
        : tables;
  }

  private static List<Path> csvFiles(Path folder, int depth) {
    try (Stream<Path> files = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(
              file ->
                  Files.isRegularFile(file)
                      && file.toString().toLowerCase(Locale.ROOT).endsWith(".csv"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new InvalidInputException(folder + ": cannot read: " + TextFiles.reason(e), e);
    }
  }
}
