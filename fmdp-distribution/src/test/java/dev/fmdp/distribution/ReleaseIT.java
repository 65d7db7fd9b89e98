package dev.fmdp.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Holds today's build to the last release, which {@code .ci/build-release} builds. */
@EnabledIfSystemProperty(
    named = "compareWithRelease",
    matches = "true",
    disabledReason = "it needs the git history; .ci/run runs it")
class ReleaseIT {
  private static final Path RELEASE = Shell.ROOT.resolve("target/release");

  @Test
  void theApiIsCompatibleInBinaryAndSource() throws IOException {
    List<Path> released = moduleJars(RELEASE);
    List<Path> libraries = list(RELEASE.resolve("fmdp-cli/target/lib"));

    assertThat(released).as("the release's jars, but for the command line's").hasSize(8);
    assertThat(
            ApiChanges.breaks(
                new ApiChanges.Build(released, libraries),
                new ApiChanges.Build(moduleJars(Shell.ROOT), List.of())))
        .isEmpty();
  }

  @Test
  void theReleasedPluginIsListedSolvesAndItsPolicyReopens(@TempDir Path folder) throws Exception {
    Shell shell =
        Shell.in(folder)
            .with("OLD", RELEASE.resolve("fmdp-cli/target/fmdp.jar"))
            .with("NEW", Shell.ROOT.resolve("fmdp-cli/target/fmdp.jar"))
            .with("PLUGIN", RELEASE.resolve("examples/plugin/src/main"))
            .with("MODEL", RELEASE.resolve("test-data/reference/small-ring-4.json"));
    shell
        .run(
            """
            javac -proc:none -cp "$OLD" -d classes "$PLUGIN"/java/org/example/*/*.java
            jar cf rollout.jar -C classes . -C "$PLUGIN/resources" .
            """)
        .text();
    String old = "java -jar \"$OLD\" --plugins rollout.jar ";
    String today = "java -jar \"$NEW\" --plugins rollout.jar ";
    String solve = "solve \"$MODEL\" --solver rollout --set runs=5 --out ";

    JsonNode list = shell.run(today + "list --json").json();
    assertThat(list.get("solvers").findValuesAsText("id")).contains("rollout");
    assertThat(list.get("problems").findValuesAsText("id")).contains("pumps");

    shell.run(old + solve + "old.json").text();
    shell.run(today + solve + "new.json").text();
    double released = shell.run(old + "evaluate old.json --json").json().get("cost").asDouble();
    for (String policy : List.of("old.json", "new.json")) {
      JsonNode reopened = shell.run(today + "evaluate " + policy + " --json").json();
      assertThat(reopened.get("cost").asDouble()).as(policy).isCloseTo(released, within(1e-4));
    }
  }

  /** Returns each module's own jar, whatever its version. */
  private static List<Path> moduleJars(Path root) throws IOException {
    try (Stream<Path> jars =
        Files.find(
            root,
            3,
            (file, attributes) ->
                root.relativize(file).toString().matches("(fmdp-\\w+)/target/\\1-[\\d.]+\\.jar"))) {
      return jars.toList();
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
