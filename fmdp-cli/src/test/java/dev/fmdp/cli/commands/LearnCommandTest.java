package dev.fmdp.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fmdp.cli.Run;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.LearnerAdvice;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.LogReader;
import dev.fmdp.model.Template;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearnCommandTest {
  @Test
  void learnsTheRadiusAndWritesATraceAndAPolicy(@TempDir Path folder) throws IOException {
    Path model = Run.reference("cascade-8.json");
    Path trace = folder.resolve("trace.csv");
    Path policy = folder.resolve("policy.json");
    JsonNode result =
        Run.fmdp("learn", model, "--epochs", 20_000, "--trace", trace, "--out", policy, "--json")
            .json();
    assertThat(result.get("radius").toString()).isEqualTo("[2,2,2,2,2,2,2,2]");
    List<String> rows = Files.readAllLines(trace);
    assertThat(rows.get(rows.size() - 1))
        .startsWith("1,20000," + result.get("cumulativeCost").asDouble() + ",");
    double optimum =
        Files.readAllLines(Run.reference("optimal-costs.csv")).stream()
            .filter(row -> row.startsWith("cascade-8"))
            .mapToDouble(row -> Double.parseDouble(row.substring(row.lastIndexOf(',') + 1)))
            .min()
            .orElseThrow();
    assertThat(
            Run.fmdp("evaluate", policy, "--model", model, "--json").json().get("cost").asDouble())
        .isCloseTo(optimum, withinPercentage(1));
  }

  @Test
  void saysWhetherANetworksLinksMatter() {
    Path pipes = Run.reference("format-2/pipes-6.json");
    assertThat(Run.fmdp("learn", pipes, "--epochs", 5).text()).containsPattern("pipe +no +yes");
    JsonNode result = Run.fmdp("learn", pipes, "--epochs", 10_000, "--json").json();
    assertThat(result.at("/linksMatter/pipe").asBoolean()).isTrue();
    assertThat(result.get("radius").toString()).isEqualTo("[1,1,1,1,1,1]");
  }

  @Test
  void linksDoNotMatterToATypeThatHasNone() {
    Path computers = Run.reference("format-2/sysadmin-1.json");
    assertThat(Run.fmdp("learn", computers, "--epochs", 1).text())
        .containsPattern("with-0 +no +no")
        .containsPattern("with-1 +no +yes");
  }

  /** In SimulateSewers, failed neighbours speed up wear. */
  @Test
  void aLearnerFindsTheLinksInALog() {
    LogFit fit =
        LogFit.of(
            LogReader.of(Template.read(Run.ROOT.resolve("examples/sewer-template.yaml")))
                .withFormat(LogFormat.detected().withNodeColumns("up*", "down*"))
                .read(Run.ROOT.resolve("examples/sewer-simulated.csv")));
    // The advice alone: the rest of a plan for 100 pipes is slow.
    LearnerAdvice advice =
        LearnerAdvice.of(
            "structure",
            fit,
            fit.log().currentState(),
            Settings.defaults().with("planner", "run-to-failure"),
            1,
            Workers.of(1),
            Monitor.none());
    assertThat(advice.radii()).hasSize(100).containsOnly(1);
    assertThat(advice.json().line()).containsPattern("learnerLinksMatter\\W+pipe\\W+true");
    Text text = new Text();
    advice.addTo(text);
    assertThat(text.toString()).contains("takes links to matter to the wear of 'pipe'");
  }

  @Test
  void theSeedDecidesTheRun() {
    Function<Integer, String> run =
        seed ->
            Run.fmdp("learn", Run.reference("small-ring-4.json"), "--epochs", 200, "--seed", seed)
                .text();
    assertThat(run.apply(1))
        .contains("101 to 200")
        .isEqualTo(run.apply(1))
        .isNotEqualTo(run.apply(2));
  }

  @ParameterizedTest
  @CsvSource({
    "--epochs 0,--epochs must be 1 or more",
    "--epochs 5 --learner structur,structure",
    "--epochs 5 --set maxRadios=2,maxRadius",
    "--epochs 5 --learner fixed-0 --set planner=fvy,fvi"
  })
  void badUsageIsRefusedWithAHint(String arguments, String hint) {
    Object[] all =
        Stream.concat(
                Stream.of("learn", Run.reference("small-ring-4.json")),
                Stream.of(arguments.split(" ")))
            .toArray();
    assertThat(Run.fmdp(all).refusal()).contains(hint);
  }
}
