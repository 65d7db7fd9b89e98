package dev.fmdp.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.cli.Run;
import dev.fmdp.model.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExampleCommandTest {
  @Test
  void printsTheReferenceModel() {
    String printed = Run.fmdp("example", "small-ring", "--components", 6).text();

    assertThat(ModelFiles.parse(printed, "output"))
        .isEqualTo(ModelFiles.read(Run.reference("small-ring-6.json")));
  }

  @Test
  void writesAModelWithItsStartState(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("road.json");
    Run.fmdp("example", "road:200", "--out", file).text();
    String start = Files.readString(Run.reference("realistic/road-200.state")).strip();

    assertThat(ModelFiles.read(file))
        .isEqualTo(ModelFiles.read(Run.reference("realistic/road-200.json")));
    assertThat(Files.readString(folder.resolve("road.state"))).isEqualTo(start + "\n");
    assertThat(Run.fmdp("example", "road", "--start").text()).isEqualTo(start + "\n");
  }

  @Test
  void takesSettingsAndCreditsTheSource() {
    Run run = Run.fmdp("example", "imprl-k-of-5", "--set", "needs=3");

    assertThat(ModelFiles.parse(run.text(), "output"))
        .isEqualTo(ModelFiles.read(Run.reference("format-2/imprl-3-of-5.json")));
    assertThat(run.err()).contains("omniscientoctopus/imprl", "noisy");
  }

  @Test
  void suggestsTheNearestName() {
    assertThat(Run.fmdp("example", "smal-ring").refusal()).contains("did you mean 'small-ring'");
  }
}
