package dev.fmdp.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class BenchPlansTest {
  @TempDir Path folder;

  private Run bench(String setting, String another) {
    return Run.fmdp("bench", "plans", "--set", setting, "--set", another, "--out", folder);
  }

  /** The optimum, 17.3182429, is from the reference solver. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void itSetsAnotherBuildBesideThisOne() throws IOException {
    Path older = folder.resolve("older");
    Files.writeString(
        older,
        """
        #!/bin/sh
        case $JAVA_OPTS in *-Xmx2g*) ;; *) exit 1 ;; esac
        echo '{"cost": 30, "halfWidth": 2, "trusted": false, "lowerBound": 0, "gap": null, "rules":
          {"a": {"cost": 50, "halfWidth": 1}, "b": {"cost": 40, "halfWidth": 1}}}'
        """);
    assertThat(older.toFile().setExecutable(true)).isTrue();

    assertThat(bench("scenario=" + Run.reference("mixed-line-5.json"), "against=" + older).text())
        .containsPattern("mixed-line-5.json +this +17.32 +0.00 +17.31 +0.00% ")
        .containsPattern("older +30.00 +2.00 +0 +- +40.00 +[\\d.]+ +not trusted");
  }

  @Test
  void aPlanThatFailsIsNamedAndDoesNotStopTheRest() throws IOException {
    Path more = folder.resolve("more.yaml");
    Files.writeString(
        more,
        "lost: [nowhere.json]\nidle: ['%s', --solver, run-to-failure]\n"
            .formatted(Run.reference("small-ring-4.json")));

    Run run = bench("scenario=lost,idle", "more=" + more);

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("lost", "nowhere.json");
    assertThat(run.out()).containsPattern("idle +this +[\\d.]+ +0.00 +7.803 +[1-9]");
  }

  @Test
  void aBadNameIsRefusedBeforeAnyPlan() {
    assertThat(bench("scenario=panel,raod", "against=").refusal()).contains("did you mean 'road'");
    assertThat(bench("scenario=panel", "against=gone.jar").refusal()).contains("gone.jar");
    assertThat(folder).isEmptyDirectory();
  }
}
