package dev.fmdp.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.cli.Run;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecommendHorizonTest {
  private static final Model MODEL =
      ModelFiles.read(Run.ROOT.resolve("test-data/faults/plans/past-the-horizon/model.json"));

  @TempDir Path folder;

  private Path solved(Model model, String solver) throws IOException {
    Path file = Files.writeString(folder.resolve("model.json"), ModelFiles.toJson(model));
    Path policy = folder.resolve("policy.json");
    Run.fmdp("solve", file, "--solver", solver, "--out", policy).text();
    return policy;
  }

  @ParameterizedTest
  @CsvSource({"exact,3", "exact,1", "fvi,2", "run-to-failure,5"})
  void answersUpToTheHorizonAndNoFurther(String solver, int horizon) throws IOException {
    Path policy = solved(MODEL.toBuilder().horizon(horizon).build(), solver);

    Run.fmdp("recommend", policy, "--state", "1,2,2,3", "--epoch", horizon - 1).text();
    for (int epoch : new int[] {horizon, Integer.MAX_VALUE}) {
      assertThat(Run.fmdp("recommend", policy, "--state", "1,2,2,3", "--epoch", epoch).refusal())
          .contains("policy.json", "horizon has ended", "last epoch is " + (horizon - 1));
      assertThat(
              Run.withInput("1,2,2,3", "recommend", policy, "--states", "-", "--epoch", epoch)
                  .refusal())
          .contains("horizon has ended");
    }
  }

  /** With no money the actions never change, but the cost to come falls as the horizon nears. */
  @Test
  void theValueOfEpochZeroIsNotGivenForALaterOne() throws IOException {
    Path policy = solved(MODEL.toBuilder().budget(0).build(), "exact");

    for (int epoch = 0; epoch < 3; epoch++) {
      Run run = Run.fmdp("recommend", policy, "--state", "1,2,2,3", "--epoch", epoch, "--json");
      assertThat(run.json().get("value").isNull()).isEqualTo(epoch > 0);
    }
  }
}
