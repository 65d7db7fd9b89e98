package dev.fmdp.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fmdp.cli.Run;
import dev.fmdp.model.Component;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests solve, recommend and evaluate. The optimal costs are those of optimal-costs.csv. */
class PolicyCommandsTest {
  private static final Path MODEL = Run.reference("small-ring-4.json");
  private static final double FROM_ALL_GOOD = 7.8036443;
  private static final double FROM_ALL_WORN = 24.4784832;

  @TempDir Path folder;
  private Path policy;

  @BeforeEach
  void solve() {
    policy = folder.resolve("policy.json");
    assertThat(Run.fmdp("solve", MODEL, "--out", policy).text()).contains("7.804", "policy.json");
  }

  @Test
  void solveGivesTheOptimumAtTheState() {
    JsonNode result = Run.fmdp("solve", MODEL, "--state", "2,worn,2,2", "--json").json();

    assertThat(result.get("value").asDouble()).isCloseTo(FROM_ALL_WORN, within(1e-5));
    assertThat(result.get("lowerBound").asDouble())
        .isBetween(FROM_ALL_WORN - 1e-5, FROM_ALL_WORN + 1e-6);
    assertThat(result.get("solver").asText()).isEqualTo("exact");
    assertThat(result.get("stopReason").asText()).isEqualTo("converged");
    assertThat(result.get("iterations").asLong()).isPositive();
    assertThat(result.get("seconds").asDouble()).isPositive();
  }

  @Test
  void whatASolverDoesNotKnowIsNull() {
    JsonNode result = Run.fmdp("solve", MODEL, "--solver", "run-to-failure", "--json").json();

    assertThat(result.get("lowerBound").isNull()).isTrue();
  }

  @Test
  void recommendGivesAnActionPerComponentAndTheValue() throws IOException {
    Path state = Files.writeString(folder.resolve("state.txt"), "\uFEFFworn\r\nworn\r\n2\r\n2\r\n");

    JsonNode result = Run.fmdp("recommend", policy, "--state", "@" + state, "--json").json();

    assertThat(result.get("actions")).hasSize(4);
    assertThat(result.get("value").asDouble()).isCloseTo(FROM_ALL_WORN, within(1e-5));
  }

  @Test
  void recommendAnswersAFileOrStandardInputLineByLine() throws IOException {
    String states = "\uFEFF3,3,3,3\r\n\r\nworn, worn, worn, worn\r\n";
    Path file = Files.writeString(folder.resolve("states.txt"), states);

    String answers = Run.fmdp("recommend", policy, "--states", file).text();

    assertThat(answers.lines().map(line -> new Run(0, line, "").json().get("value").floatValue()))
        .satisfiesExactly(
            value -> assertThat(value).isCloseTo((float) FROM_ALL_GOOD, within(1e-4f)),
            value -> assertThat(value).isCloseTo((float) FROM_ALL_WORN, within(1e-4f)));
    assertThat(Run.withInput(states, "recommend", policy, "--states", "-").text())
        .isEqualTo(answers);
  }

  @Test
  void recommendNamesABadLineAndAnswersNone() throws IOException {
    Path file = Files.writeString(folder.resolve("states.txt"), "3,3,3,3\n\n3,3,4,3\n");

    assertThat(Run.fmdp("recommend", policy, "--states", file).refusal())
        .contains("states.txt, line 3", "entry 3");
    assertThat(Run.fmdp("recommend", policy).refusal()).contains("--state S or --states FILE");
  }

  @Test
  void evaluateIsExactOnASmallSystem() {
    JsonNode result = Run.fmdp("evaluate", policy, "--json").json();

    assertThat(result.get("cost").asDouble()).isCloseTo(FROM_ALL_GOOD, within(1e-5));
    assertThat(result.get("halfWidth").asDouble()).isZero();
  }

  @Test
  void aSimulationDependsOnTheSeedButNotOnTheThreads() {
    JsonNode result = simulate("--threads=1");

    assertThat(result.get("halfWidth").asDouble()).isBetween(0.01, 1.0);
    assertThat(result.get("cost").asDouble())
        .isCloseTo(FROM_ALL_GOOD, within(2 * result.get("halfWidth").asDouble()));
    assertThat(simulate("--threads=3")).isEqualTo(result);
    assertThat(simulate("--seed=2")).isNotEqualTo(result);
  }

  private JsonNode simulate(String option) {
    return Run.fmdp("evaluate", policy, "--runs", 2000, option, "--json").json();
  }

  @Test
  void evaluateRunsAPolicyInAnotherModel() {
    Model model = ModelFiles.read(MODEL);
    Model.Builder dearer =
        Model.builder(model.states())
            .layout(model.layout())
            .discount(model.discount())
            .capacity(model.capacity())
            .setupCost(2 * model.setupCost());
    model.components().forEach(c -> dearer.component(new Component(c.id(), c.type(), 2, false)));
    Path file = folder.resolve("dearer.json");
    ModelFiles.write(dearer.build(), file);

    JsonNode result = Run.fmdp("evaluate", policy, "--model", file, "--json").json();

    assertThat(result.get("cost").asDouble()).isCloseTo(2 * FROM_ALL_GOOD, within(1e-5));
  }

  @Test
  void refusesAModelThatThePolicyDoesNotFit() {
    assertThat(
            Run.fmdp("evaluate", policy, "--model", Run.reference("small-ring-6.json")).refusal())
        .contains("policy.json", "small-ring-6.json", "does not fit");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.5, 0.9, 0.99})
  void refusesATruncatedPolicy(double kept) throws IOException {
    String whole = Files.readString(policy);
    Files.writeString(policy, whole.substring(0, (int) (kept * whole.length())));

    assertThat(Run.fmdp("evaluate", policy).refusal()).contains("policy.json");
  }

  @Test
  void refusesANewerFormatAndAModelInPlaceOfAPolicy() throws IOException {
    Files.writeString(
        policy, Files.readString(policy).replaceFirst("\"format\": 1", "\"format\": 99"));

    assertThat(Run.fmdp("evaluate", policy).refusal()).contains("policy.json", "newer");
    assertThat(Run.fmdp("evaluate", MODEL).refusal()).contains("not a policy file");
  }
}
