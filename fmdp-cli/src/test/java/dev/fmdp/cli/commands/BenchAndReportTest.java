package dev.fmdp.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fmdp.cli.Run;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchAndReportTest {
  @TempDir Path folder;

  private static Run accuracy(String command, Path out, Object... more) {
    return Run.fmdp(
        Stream.concat(
                Stream.of(
                    command,
                    "accuracy",
                    "--quick",
                    "--set",
                    "solvers=fvi-printed",
                    "--json",
                    "--out",
                    out),
                Stream.of(more))
            .toArray());
  }

  @Test
  void shardsReportTheSameAsOneSweep() {
    Path whole = folder.resolve("whole");
    JsonNode claim = accuracy("report", whole).json().get("claims").get(0);
    assertThat(claim.at("/printed/verdict").asText()).isEqualTo("does not hold");
    assertThat(claim.at("/ours/verdict").asText()).isEqualTo("not measured");

    accuracy("bench", folder.resolve("a"), "--shard", "1/2").json();
    assertThat(
            Run.fmdp("report", "--results", folder.resolve("a"), "--out", folder.resolve("half"))
                .err())
        .contains("a shard is missing");
    accuracy("bench", folder.resolve("b"), "--shard", "2/2", "--threads", 1).json();
    Path merged = folder.resolve("merged");
    assertThat(
            Run.fmdp(
                    "report",
                    "--results",
                    folder.resolve("a"),
                    "--results",
                    folder.resolve("b"),
                    "--out",
                    merged)
                .text())
        .contains("index.html");
    assertThat(merged.resolve("tables/accuracy.csv"))
        .hasSameTextualContentAs(whole.resolve("results/accuracy.csv"));

    JsonNode again = accuracy("bench", whole.resolve("results")).json().at("/experiments/0");
    assertThat(again.get("measured").asInt()).isZero();
    assertThat(again.get("resumed").asInt()).isEqualTo(again.get("runs").asInt()).isPositive();
  }

  @Test
  void refusesMistakesBeforeAnyWork() {
    assertThat(Run.fmdp("bench", "acuracy", "--out", folder).refusal())
        .contains("did you mean 'accuracy'");
    assertThat(accuracy("bench", folder, "--set", "solver=fvi").refusal())
        .contains("did you mean 'solvers'");
    assertThat(
            Run.fmdp("bench", "accuracy", "proven-gap", "--set", "planners=none", "--out", folder)
                .refusal())
        .contains("'none'");
    assertThat(accuracy("bench", folder, "--shard", "0/2").refusal()).contains("from 1");
    assertThat(Run.fmdp("report", "--results", folder, "--out", folder).refusal())
        .contains("no results");
    assertThat(Run.fmdp("report", "--results", folder.resolve("gone"), "--out", folder).refusal())
        .contains("no such file");
    assertThat(accuracy("report", folder, "--results", folder).refusal()).contains("runs nothing");
    assertThat(folder).isEmptyDirectory();
  }
}
