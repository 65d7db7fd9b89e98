package dev.fmdp.solvers.exact;

import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** The models of format 2 whose optima an independent solver found. */
final class Format2References {
  private static final Path FOLDER = Path.of("../test-data/reference/format-2");

  private Format2References() {}

  static Model model(String name) {
    return ModelFiles.read(FOLDER.resolve(name + ".json"));
  }

  /** Returns each model's name, a state and its optimal cost. */
  static Stream<Arguments> rows() throws IOException {
    return Files.readAllLines(FOLDER.resolve("optimal-costs.csv")).stream()
        .skip(1)
        .map(line -> line.split(","))
        .map(row -> Arguments.of(row[0], row[1], Double.parseDouble(row[2])));
  }
}
