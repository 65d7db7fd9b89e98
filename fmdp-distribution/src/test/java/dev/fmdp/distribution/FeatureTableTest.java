package dev.fmdp.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.model.Feature;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The manual's table of features is what the solvers say of themselves. */
class FeatureTableTest {
  @Test
  void theManualHasTheTableOfToday() throws IOException {
    // The BURLAP peer is not shipped.
    List<Solver> solvers =
        Solvers.all().stream()
            .filter(solver -> !solver.id().equals("burlap"))
            .sorted(Comparator.comparing(Solver::id))
            .toList();
    List<Feature> varying =
        Feature.all().stream()
            .filter(
                feature ->
                    !solvers.stream().allMatch(solver -> solver.supports().contains(feature)))
            .toList();
    StringBuilder table =
        new StringBuilder(row("Solver", varying, feature -> "`" + feature.id() + "`"));
    table.append(row("---", varying, feature -> "---"));
    for (Solver solver : solvers) {
      table.append(
          row(
              "`" + solver.id() + "`",
              varying,
              feature -> solver.supports().contains(feature) ? "Yes" : "No"));
    }

    assertThat(Files.readString(Path.of("../docs/methods/solvers.md")))
        .contains("\n\n" + table + "\n");
  }

  private static String row(String first, List<Feature> features, Function<Feature, String> cell) {
    return features.stream()
        .map(cell)
        .collect(Collectors.joining(" | ", "| " + first + " | ", " |\n"));
  }
}
