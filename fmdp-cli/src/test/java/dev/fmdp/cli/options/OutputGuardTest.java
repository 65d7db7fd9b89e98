package dev.fmdp.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputGuardTest {
  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void copyModel() throws IOException {
    model = Files.copy(Run.reference("small-ring-4.json"), folder.resolve("model.json"));
  }

  @ParameterizedTest
  @CsvSource({"solve,--out", "plan,--out", "plan,--html", "plan,--csv"})
  void refusesAnInputUnderAnyName(String command, String option) throws IOException {
    List<Path> names =
        List.of(
            model,
            folder.resolve(".").resolve("model.json"),
            Files.createSymbolicLink(folder.resolve("soft"), model),
            Files.createLink(folder.resolve("hard"), model));

    for (Path name : names) {
      assertThat(Run.fmdp(command, model, option, name).refusal()).contains("would overwrite");
    }
    assertThat(model).hasSameBinaryContentAs(Run.reference("small-ring-4.json"));
  }

  @Test
  void protectsLogsAndStateFilesToo() throws IOException {
    Path input = Files.writeString(folder.resolve("input.csv"), "3,3,3,3");

    assertThat(Run.fmdp("plan", model, "--log", input, "--csv", input).refusal())
        .contains("would overwrite");
    assertThat(Run.fmdp("plan", model, "--state", "@" + input, "--csv", input).refusal())
        .contains("would overwrite");
    assertThat(input).hasContent("3,3,3,3");
  }

  @Test
  void refusesTwoOutputsInOneFile() {
    Path both = folder.resolve("both");

    assertThat(Run.fmdp("plan", model, "--csv", both, "--html", both).refusal())
        .contains("would overwrite the output of --csv");
    assertThat(both).doesNotExist();
  }

  @Test
  void refusesAPlaceThatCannotTakeAFile() {
    assertThat(Run.fmdp("solve", model, "--out", folder).refusal()).contains("is a folder");
    assertThat(Run.fmdp("solve", model, "--out", folder.resolve("no/p.json")).refusal())
        .contains("does not exist");
  }
}
