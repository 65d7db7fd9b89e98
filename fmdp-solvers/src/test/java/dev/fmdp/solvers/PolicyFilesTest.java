package dev.fmdp.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyFilesTest {
  private final Model model = Scenario.SMALL_RING.model(4);
  @TempDir Path folder;

  private String saved() throws IOException {
    PolicyFiles.write(Solvers.byId("fvi-printed").solve(model), folder.resolve("policy.json"));
    return Files.readString(folder.resolve("policy.json"));
  }

  private void assertRefused(String text, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("broken.json"), text);
    assertThatThrownBy(() -> PolicyFiles.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("broken.json")
        .hasMessageContaining(cause);
  }

  private static Solution fixture(String solver) throws Exception {
    return PolicyFiles.read(
        Path.of(PolicyFilesTest.class.getResource(solver + "-policy-1.json").toURI()));
  }

  /** These files are as the first release saved them: never write them again. */
  @ParameterizedTest
  @ValueSource(strings = {"fvi", "dual", "alp"})
  void aWindowPolicyOfFormatOneStillOpens(String solver) throws Exception {
    Solution solution = fixture(solver);
    assertThat(solution.model()).isEqualTo(model);
    assertThat(solution.provenance().settings().asMap()).containsEntry("width", "3");
    assertThat(solution.policy().value(model.bestState()).orElseThrow())
        .isCloseTo(7.8036443, withinPercentage(5));
    assertThat(
            BruteForce.of(model)
                .costOf(solution.policy()::recommend)
                .applyAsDouble(model.bestState()))
        .isCloseTo(7.8036443, withinPercentage(0.5));
  }

  @Test
  void aThresholdPolicyOfFormatOneStillOpens() throws Exception {
    assertThat(fixture("threshold").policy().recommend(State.of(1, 1, 1, 1)))
        .isEqualTo(Action.of(1, 1, 1, 0));
  }

  @Test
  void aFaultyFileIsRefusedByName() throws IOException {
    String text = saved();
    for (int length = 1; length < text.length() - 2; length += 37) {
      assertRefused(text.substring(0, length), "");
    }
    assertRefused(text.replaceFirst("\"format\": 1", "\"format\": 4"), "newer");
    assertRefused(text.replace("\"weights\": \"P", "\"weights\": \"Q"), "damaged");
    assertRefused(text.replace("fvi-printed", "elsewhere"), "--plugins");
    assertRefused(
        text.replace("\"count\": 4", "\"count\": 5").replace("3,3,3,3", "3,3,3,3,3"),
        "does not fit");
    assertRefused(ModelFiles.toJson(model), "not a policy file");
  }

  @Test
  void aPolicyIsRefusedForAModelThatItDoesNotFit() {
    Solution solution = Solvers.byId("exact").solve(model);
    assertThatThrownBy(() -> PolicyFiles.policyFor(solution, Scenario.SMALL_RING.model(5)))
        .hasMessageContaining("4 components");
    assertThatThrownBy(() -> PolicyFiles.policyFor(solution, model.toBuilder().capacity(1).build()))
        .hasMessageContaining("capacity");
  }

  @Test
  void actionsAreMatchedByNameInAnotherModel() {
    Model other =
        Model.builder(model.states())
            .discount(0.5)
            .type(
                "unit",
                type ->
                    type.option("worn", "paint", 1)
                        .option("worn", "replace", 2)
                        .degradation(model.type(0).degradation()))
            .components("unit", 4)
            .build();
    Solution solution =
        Solvers.byId("threshold").solve(SolveRequest.of(model).with("threshold", 2));
    State state = model.parseState("good,worn,good,good");
    assertThat(other.actionNames(state, PolicyFiles.policyFor(solution, other).recommend(state)))
        .containsExactly("none", "replace", "none", "none");
  }

  /** As for the files of format 1, never write this one again. */
  @Test
  void aPolicyWithPhasesOfFormatTwoStillOpens() throws Exception {
    Policy policy =
        PolicyFiles.read(Path.of(PolicyFilesTest.class.getResource("dual-policy-2.json").toURI()))
            .policy();
    assertThat(policy.stationaryFrom()).isPositive();
    assertThat(
            BruteForce.of(model)
                .costOf(policy::recommend, policy.stationaryFrom())
                .applyAsDouble(model.bestState()))
        .isCloseTo(7.8036443, withinPercentage(1));
  }
}
