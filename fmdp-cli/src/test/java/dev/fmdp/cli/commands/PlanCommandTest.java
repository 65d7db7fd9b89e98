package dev.fmdp.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fmdp.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
  private static final Path TEMPLATE = Run.ROOT.resolve("examples/road-template.yaml");
  private static final Path LOG = Run.ROOT.resolve("examples/road-simulated.csv");
  private static final Path SMALL = Run.reference("mixed-line-5.json");

  @TempDir Path folder;

  @Test
  void plansFromTheShippedLog() throws IOException {
    Path csv = folder.resolve("work.csv");
    Path page = folder.resolve("plan.html");

    JsonNode plan =
        Run.fmdp(
                "plan", TEMPLATE, "--log", LOG, "--json", "--csv", csv, "--html", page, "--set",
                "width=2")
            .json();

    assertThat(plan.at("/radius/section").asInt()).isEqualTo(1);
    assertThat(plan.get("cost").asDouble())
        .isStrictlyBetween(
            plan.at("/fitRange/cost/0").asDouble(), plan.at("/fitRange/cost/1").asDouble());
    assertThat(plan.at("/fitRange/saving/0").asDouble())
        .isLessThan(plan.at("/fitRange/saving/1").asDouble());
    assertThat(page).content().contains("Range of the fit", "poor, adjacent");
    List<String> lastGrades =
        Files.readAllLines(LOG).stream().filter(row -> row.contains(",2025,")).toList();
    Map<String, String> gradeFor = Map.of("resurface", ",C,", "seal", ",B,", "none", ",");
    List<String> acting = new ArrayList<>();
    assertThat(plan.get("actions")).hasSameSizeAs(lastGrades);
    for (int k = 0; k < lastGrades.size(); k++) {
      String action = plan.get("actions").get(k).asText();
      assertThat(lastGrades.get(k)).contains(gradeFor.get(action));
      if (!action.equals("none")) {
        acting.add(lastGrades.get(k).substring(0, 3));
      }
    }
    assertThat(acting).hasSizeBetween(1, 15);
    assertThat(plan.get("runs").valueStream().flatMap(JsonNode::valueStream).map(JsonNode::asText))
        .containsExactlyElementsOf(acting);
    assertThat(csv).content().contains(acting).hasLineCount(acting.size() + 1);
    assertThat(page).content().contains(acting);

    double cost = plan.get("cost").asDouble();
    double bound = plan.get("lowerBound").asDouble();
    assertThat(plan.get("halfWidth").asDouble()).isBetween(1e-9, 0.01 * cost);
    assertThat(bound).isLessThan(cost + plan.get("halfWidth").asDouble());
    assertThat(plan.get("gap").asDouble()).isCloseTo((cost - bound) / bound, within(1e-12));
    assertThat(plan.get("rules")).hasSize(4).allMatch(rule -> rule.get("cost").asDouble() > cost);
  }

  @Test
  void savingsArePairedAndNothingFallsBelowTheBound() {
    Path model = Run.ROOT.resolve("test-data/faults/plans/negative-cost.yaml");

    JsonNode plan = Run.fmdp("plan", model, "--json").json();

    double cost = plan.get("cost").asDouble();
    assertThat(cost).isCloseTo(3880, within(1.0));
    assertThat(plan.get("trusted").asBoolean()).isTrue();
    assertThat(plan.get("gap").asDouble()).isNotNegative();
    JsonNode rule = plan.at("/rules/run-to-failure");
    assertThat(rule.get("saving").asDouble())
        .isCloseTo(rule.get("cost").asDouble() - cost, within(1e-9));
    assertThat(rule.get("savingHalfWidth").asDouble()).isBetween(1e-9, 0.01 * cost);
  }

  @Test
  void aCostThatThereWasNoTimeForIsMarkedEverywhere() {
    Path page = folder.resolve("plan.html");
    Path model = Run.reference("uneven-ring-100.json");

    String text = Run.fmdp("plan", model, "--set", "timeLimit=0.01", "--html", page).text();
    JsonNode plan = Run.fmdp("plan", model, "--set", "timeLimit=0.01", "--json").json();

    assertThat(text).containsIgnoringWhitespaces("cannot be trusted", "Gap: not known");
    assertThat(page).content().contains("cannot be trusted", "no room to simulate");
    assertThat(plan.get("trusted").asBoolean()).isFalse();
    assertThat(plan.get("stopReason").asText()).isEqualTo("time-limit");
  }

  @Test
  void theNewerTermsAreNamed() {
    Path page = folder.resolve("plan.html");

    String failed =
        Run.fmdp(
                "plan",
                Run.reference("format-2/cbm-4-of-4.json"),
                "--state",
                "1,5,5,5",
                "--html",
                page)
            .text();
    String average = Run.fmdp("plan", Run.reference("format-2/average-ring-6.json")).text();
    String finite = Run.fmdp("plan", Run.reference("format-2/horizon-line-4.json")).text();

    assertThat(failed)
        .containsIgnoringWhitespaces(
            "4 independent components", "for the visit", "for the system's failure");
    assertThat(page).content().contains("The system is down").doesNotContain("How neighbours");
    assertThat(average).contains("The cost per epoch in the long run.");
    assertThat(finite).contains("epochs and the final cost");
  }

  @Test
  void aSmallPlanIsProvenBest() {
    // 43.4995342 in optimal-costs.csv.
    String text = Run.fmdp("plan", SMALL, "--state", "3,4,1,4,2", "--details").text();

    assertThat(text)
        .containsSubsequence("Maintain now", "Expected cost", "How good is this plan?", "Solver")
        .containsPattern("this plan +43\\.50 +exact")
        .contains("run-to-failure", "threshold", "is the best possible", "converged");
  }

  @Test
  void aPoorPlanIsCalledSo() {
    String text = Run.fmdp("plan", SMALL, "--solver", "run-to-failure", "--details").text();

    assertThat(text).contains("costs at most", "the same").doesNotContain("is the best possible");
  }

  @Test
  void theSavedPolicyRecommendsThePlan() {
    Path policy = folder.resolve("policy.json");

    JsonNode plan = Run.fmdp("plan", SMALL, "--state=1,1,1,1,1", "--out", policy, "--json").json();

    assertThat(plan.get("cost").asDouble()).isCloseTo(123.5541286, within(1e-5));
    assertThat(plan.get("runs")).isNotEmpty();
    assertThat(Run.fmdp("recommend", policy, "--state=1,1,1,1,1", "--json").json().get("actions"))
        .isEqualTo(plan.get("actions"));
  }

  @Test
  void aLearnerCanChooseTheAction() {
    JsonNode plan =
        Run.fmdp(
                "plan",
                TEMPLATE,
                "--budget=none",
                "--log",
                LOG,
                "--learner=structure",
                "--solver=threshold",
                "--json")
            .json();

    assertThat(plan.get("learner").asText()).isEqualTo("structure");
    assertThat(plan.get("solver").asText()).isEqualTo("threshold");
    assertThat(plan.get("learnerRadius")).hasSize(60).allMatch(radius -> radius.asInt() == 1);
    assertThat(plan.get("runs")).isNotEmpty();
  }

  @Test
  void saysWhatIsMissing() {
    assertThat(Run.fmdp("plan", TEMPLATE).refusal()).contains("--log");
    assertThat(Run.fmdp("plan", SMALL, "--learner", "structure").refusal()).contains("--log");
  }
}
