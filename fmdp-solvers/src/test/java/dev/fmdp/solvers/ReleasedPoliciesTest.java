package dev.fmdp.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the policies of test-data/released to the answers that the release gave from them. */
class ReleasedPoliciesTest {
  private static final Path FOLDER = Path.of("../test-data/released/policies");

  static List<String> names() throws IOException {
    return namesIn(FOLDER, ".json");
  }

  private static List<String> namesIn(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(file -> folder.relativize(file).toString())
          .filter(name -> name.endsWith(ending))
          .map(name -> name.substring(0, name.length() - ending.length()))
          .sorted()
          .toList();
    }
  }

  private static Solution open(String name) {
    return PolicyFiles.read(FOLDER.resolve(name + ".json"));
  }

  @ParameterizedTest
  @MethodSource("names")
  void answersAsItDidAndAgainOnceSavedAnew(String name, @TempDir Path folder) throws IOException {
    Solution released = open(name);
    assertAnswers(released.policy(), name);

    PolicyFiles.write(released, folder.resolve("again.json"));
    Solution again = PolicyFiles.read(folder.resolve("again.json"));
    assertAnswers(again.policy(), name);
    assertThat(account(again)).isEqualTo(account(released));
  }

  private static List<Object> account(Solution solution) {
    return List.of(
        solution.model(),
        solution.provenance(),
        solution.stopReason(),
        solution.iterations(),
        solution.lowerBound(),
        solution.errorBound(),
        solution.budgetPrices(),
        solution.notes());
  }

  private static void assertAnswers(Policy policy, String name) throws IOException {
    List<String> lines = Files.readAllLines(FOLDER.resolve(name + ".txt"));
    String[] header = lines.get(0).split(" ", -1);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(" ", -1);
      State state = State.of(digits(cells[0]));
      if (cells[1].equals("-")) {
        assertThat(policy.value(state)).as("%s: value in %s", name, cells[0]).isEmpty();
      } else {
        assertThat(policy.value(state))
            .as("%s: value in %s", name, cells[0])
            .hasValueCloseTo(Double.parseDouble(cells[1]), withinPercentage(1e-7));
      }
      assertThat(policy.recommend(state))
          .as("%s: action in %s", name, cells[0])
          .isEqualTo(Action.of(digits(cells[2])));
      for (int i = 2; i < cells.length; i++) {
        int epoch = Integer.parseInt(header[i]);
        // Simulation and exact costing ask no further than the epoch from which it is stationary.
        for (int asked : new int[] {epoch, Math.min(epoch, policy.stationaryFrom())}) {
          assertThat(policy.recommend(state, asked))
              .as("%s: action in %s for epoch %d, asked at %d", name, cells[0], epoch, asked)
              .isEqualTo(Action.of(digits(cells[i])));
        }
      }
    }
  }

  private static int[] digits(String text) {
    return text.chars().map(digit -> digit - '0').toArray();
  }

  @Test
  void everySolverAndEveryPolicyThatSavesParametersHasAFile() throws Exception {
    List<Solution> saved = names().stream().map(ReleasedPoliciesTest::open).toList();
    List<String> policies = new ArrayList<>();
    Path classes =
        Path.of(Policy.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    for (String name : namesIn(classes, ".class")) {
      Class<?> type =
          Class.forName(name.replace(File.separatorChar, '.'), false, getClass().getClassLoader());
      if (Policy.class.isAssignableFrom(type)
          && !Modifier.isAbstract(type.getModifiers())
          && type.getMethod("parameters").getDeclaringClass() != Policy.class) {
        policies.add(type.getName());
      }
    }
    assertThat(saved.stream().map(one -> one.provenance().solver()))
        .containsAll(Solvers.all().stream().map(Solver::id).toList());
    assertThat(policies).isNotEmpty();
    assertThat(saved.stream().map(one -> one.policy().getClass().getName())).containsAll(policies);
  }
}
