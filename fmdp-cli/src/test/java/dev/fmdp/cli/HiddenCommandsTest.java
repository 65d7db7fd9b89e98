package dev.fmdp.cli;

import static dev.fmdp.cli.Run.fmdp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HiddenCommandsTest {
  private static final Path PUMPS = Run.reference("format-3/pumps-2-budget.json");
  private static final double OPTIMUM = 72.5360708;

  @TempDir Path folder;

  @Test
  void aPlanItsPolicyAndItsBeliefsAgree() throws IOException {
    Path policy = folder.resolve("policy.json");
    Run made = fmdp("plan", PUMPS, "--out", policy, "--json");
    JsonNode plan = made.json();
    assertThat(plan.get("cost").asDouble()).isCloseTo(OPTIMUM, within(0.05));
    assertThat(plan.get("rules").fieldNames())
        .toIterable()
        .containsExactly("periodic", "never-inspect");
    assertThat(fmdp("evaluate", policy, "--json").json().get("cost")).isEqualTo(plan.get("cost"));
    for (String beliefs : List.of(made.out(), plan.get("beliefs").toString())) {
      Path file = Files.writeString(folder.resolve("beliefs.json"), beliefs);
      assertThat(fmdp("recommend", policy, "--beliefs", file, "--json").json().get("actions"))
          .isEqualTo(plan.get("actions"));
    }
    assertThat(
            fmdp("recommend", policy, "--state", "1,1", "--json")
                .json()
                .get("beliefs")
                .get(1)
                .get(0)
                .asDouble())
        .isEqualTo(1);
    Path bad = Files.writeString(folder.resolve("bad.json"), "[[0, 0, 1],\n[0.5, 0.2, 0.1]]");
    assertThat(fmdp("recommend", policy, "--beliefs", bad).refusal())
        .contains("bad.json", "add up to 1");
  }

  @Test
  void whatCannotWorkIsRefusedWithItsCause() throws IOException {
    Path fixed = Files.writeString(folder.resolve("fixed.csv"), "component,action\n1,none\n");
    assertThat(fmdp("plan", PUMPS, "--fixed", fixed).refusal())
        .contains("--fixed needs states that are seen");
    assertThat(fmdp("solve", PUMPS, "--solver", "exact").refusal()).contains("point-based");
    assertThat(fmdp("learn", PUMPS, "--epochs", 5).refusal()).contains("hidden");
    assertThat(fmdp("solve", Run.reference("mixed-line-5.json"), "--solver", "periodic").refusal())
        .contains("for hidden states");
  }

  @Test
  void aLogOfCameraSurveysGivesWorkAndInspectionsInEveryOutput() throws IOException {
    Path list = folder.resolve("work.csv");
    Path page = folder.resolve("plan.html");
    Run run =
        fmdp(
            "plan",
            Run.ROOT.resolve("examples/cameras-template.yaml"),
            "--log",
            Run.ROOT.resolve("examples/cameras-simulated.csv"),
            "--csv",
            list,
            "--html",
            page,
            "--set",
            "timeLimit=4");
    assertThat(run.text())
        .containsSubsequence(
            "Maintain now", "Chance poor or worse", "Inspect now", "camera", "The best simple rule")
        .doesNotContain("epoch");
    assertThat(run.text().lines().count() + run.err().lines().count()).isLessThanOrEqualTo(45);
    List<String> rows = Files.readAllLines(list);
    assertThat(rows.get(0)).endsWith("spend,kind,chanceBad");
    assertThat(rows.stream().filter(row -> row.contains(",inspection,")).count())
        .isBetween(1L, 90L);
    assertThat(
            rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[10]))
                .sum())
        .isBetween(1000.0, 1500.01);
    assertThat(Files.readString(page))
        .contains("Inspections to make now", "ring inspected", "Condition over time")
        .doesNotContain("NaN", "epoch");
  }

  @Test
  void budgetsAndRacesTakeHiddenStates() {
    JsonNode points = fmdp("budgets", PUMPS, "--budgets", "0,none", "--json").json().get("budgets");
    assertThat(points.get(0).get("cost").asDouble()).isGreaterThan(OPTIMUM);
    assertThat(points.get(1).get("cost").asDouble()).isLessThan(OPTIMUM + 0.05);
    JsonNode rows =
        fmdp("compare", PUMPS, "--solvers", "exact,point-based", "--json").json().get("rows");
    assertThat(rows.get(0).get("cost").asDouble()).isCloseTo(OPTIMUM, within(0.05));
    assertThat(rows.get(1).get("status").asText()).isEqualTo("refused");
  }

  /** The files were saved when the format was made, and are never written again. */
  @ParameterizedTest
  @ValueSource(strings = {"point-based", "priced-beliefs", "periodic", "never-inspect"})
  void savedPoliciesKeepTheirCosts(String solver) throws IOException {
    Path saved = Run.ROOT.resolve("test-data/released/format-3");
    JsonNode costs = new ObjectMapper().readTree(saved.resolve("costs.json").toFile());
    assertThat(
            fmdp("evaluate", saved.resolve(solver + ".json"), "--json")
                .json()
                .get("cost")
                .asDouble())
        .isCloseTo(costs.get(solver).asDouble(), within(1e-9));
  }

  @Test
  void theSavedTemplateOpens() {
    Template template =
        Template.read(Run.ROOT.resolve("test-data/released/format-3/template.yaml"));
    assertThat(template.fitsErrors("drain")).isTrue();
    assertThat(template.terms().inspectionCapacity()).hasValue(90);
  }
}
