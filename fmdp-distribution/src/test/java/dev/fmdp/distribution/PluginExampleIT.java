package dev.fmdp.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Builds {@code examples/plugin} against the installed artifacts alone, and uses it. */
@ResourceLock(Workspace.LOCK)
class PluginExampleIT {
  private static final String MIXED = "test-data/reference/mixed-line-5.json";
  private static final String FMDP = "./fmdp --plugins examples/plugin/target/rollout.jar ";
  private static Shell shell;

  @BeforeAll
  static void build() throws Exception {
    Workspace.buildPlugin();
    shell = Workspace.shell();
  }

  @Test
  void isShortAndPassesTheContract() throws Exception {
    Path solver = Path.of("examples/plugin/src/main/java/org/example/rollout/RolloutSolver.java");

    assertThat(Files.readAllLines(shell.folder().resolve(solver))).hasSizeLessThan(60);
    assertThat(Workspace.buildPlugin())
        .containsPattern("Tests run: [1-9]\\d*, Failures: 0, Errors: 0, Skipped: 0");
  }

  @Test
  void isListed() throws Exception {
    JsonNode list = shell.run(FMDP + "list --json").json();

    assertThat(list.get("solvers").findValuesAsText("id")).contains("rollout");
    assertThat(list.get("problems").findValuesAsText("id")).contains("pumps");
  }

  @Test
  void solvesAndImprovesOnItsRule() throws Exception {
    shell.run(FMDP + "solve " + MIXED + " --solver rollout --out target/rollout.json").text();

    JsonNode saved = shell.run(FMDP + "evaluate target/rollout.json --json").json();
    JsonNode rule = shell.run("./fmdp plan " + MIXED + " --solver threshold --json").json();

    assertThat(saved.get("cost").asDouble()).isLessThan(rule.get("cost").asDouble());
  }

  @Test
  void itsSolverRacesOnItsSuite() throws Exception {
    JsonNode rows =
        shell.run(FMDP + "compare waterworks --solvers rollout,exact --json").json().get("rows");

    assertThat(rows.findValuesAsText("model")).containsOnly("pumps-clean", "pumps-gritty");
    assertThat(rows.findValuesAsText("status")).containsExactly("ok", "ok", "ok", "ok");
    assertThat(shell.run(FMDP + "example pumps:3 --start").text()).isEqualTo("worn,good,worn\n");
  }

  @Test
  void isTimedInAForkedJvmAndCharted() throws Exception {
    JsonNode timing =
        shell
            .run(
                FMDP
                    + "bench solve-time --quick --set solvers=rollout --set components=4 --set"
                    + " solveLimit=60 --out target/timings --json")
            .json()
            .at("/experiments/0");
    shell.run("./fmdp report --results target/timings --out target/timings-report").text();

    assertThat(timing.get("measured").asInt()).isPositive();
    assertThat(shell.folder().resolve(timing.get("table").asText()))
        .content()
        .containsPattern("rollout,.*,ok");
    assertThat(shell.run("cat target/timings-report/charts/*.svg").text()).contains("rollout");
  }
}
