package dev.fmdp.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fmdp.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BudgetPlanTest {
  /** A mended part stays good, and a bad one costs 10 an epoch, or 20 in all, for each unit. */
  private static final String MODEL =
      """
      format: 2
      states: [bad, good]
      layout: independent
      discount: 0.5
      types:
        part:
          options:
            - {state: bad, cost: 10}
            - {state: bad, action: fix, cost: 4, spend: 3, to: {good: 1}}
          degradation:
            - {when: [bad], to: {bad: 1}}
            - {when: [good], to: {good: 1}}
      components:
        - {type: part, id: A, costScale: 1eN}
        - {type: part, id: B, costScale: 1eN}
        - {type: part, id: Big, costScale: 5eN}
      """;

  @TempDir Path folder;

  private Run plan(int exponent, String budget, Object... more) throws IOException {
    Path model = Files.writeString(folder.resolve("m.yaml"), MODEL.replace("eN", "e" + exponent));
    Object[] first = {"plan", model, "--state", "1,1,1", "--solver", "exact", "--budget", budget};
    return Run.fmdp(Stream.concat(Stream.of(first), Stream.of(more)).toArray());
  }

  @Test
  void saysWhatItSpendsAndWhatMoreWouldSave() throws IOException {
    JsonNode plan = plan(0, "5.5", "--json").json();
    assertThat(plan.get("spend").asDouble()).isEqualTo(3);
    assertThat(plan.get("budgetLeft").asDouble()).isEqualTo(2.5);
    // One small part is mended now and the other next epoch; the big one never is.
    assertThat(plan.get("cost").asDouble()).isCloseTo(4 + (10 + 2) + 100, within(1e-6));
    // A tenth more pays for both now, which saves 12 - 4.
    assertThat(plan.at("/budgetPrices/kind").asText()).isEqualTo("difference");
    assertThat(plan.at("/budgetPrices/now").asDouble()).isCloseTo(8 / 0.55, within(1e-6));
    assertThat(plan.at("/unaffordable/0/components")).hasToString("[\"Big\"]");
    assertThat(plan.at("/unaffordable/0/leastSpend").asDouble()).isEqualTo(15);
  }

  @Test
  void aBudgetOfNothingPlansNoWork() throws IOException {
    JsonNode plan = plan(0, "0", "--json").json();
    assertThat(plan.get("runs")).isEmpty();
    // The step is 3: given once it mends one part, and given every epoch both in turn.
    assertThat(plan.at("/budgetPrices/now").asDouble()).isCloseTo(16 / 3.0, within(1e-6));
    assertThat(plan.at("/budgetPrices/everyEpoch").asDouble()).isCloseTo(24 / 3.0, within(1e-6));
  }

  @Test
  void aSavedPolicyKeepsTheBudgetOfEachEpoch() throws IOException {
    Path policy = folder.resolve("policy.json");
    assertThat(plan(0, "0:21:3", "--json", "--out", policy).json().get("unaffordable")).isEmpty();
    JsonNode next =
        Run.fmdp("recommend", policy, "--state", "1,1,1", "--epoch", 1, "--json").json();
    assertThat(next.get("budget").asDouble()).isEqualTo(21);
    assertThat(next.get("spend").asDouble()).isEqualTo(21);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"-6|0.000003|0.000003", "0|3|3", "12|3,000,000,000,000|3000000000000"})
  void writesMoneyWithNoExponentAndAssetsWithNoRuns(int exponent, String shown, String plain)
      throws IOException {
    Path csv = folder.resolve("work.csv");
    Path page = folder.resolve("plan.html");
    String text =
        plan(exponent, "5.5e" + exponent, "--csv", csv, "--html", page, "--details").out();
    String words = Files.readString(page).replaceAll("(?s)<style.*</style>|<[^>]*>", " ");
    for (String output : new String[] {text.substring(0, text.indexOf("Files")), words}) {
      assertThat(output)
          .contains(shown, "can never be done", "Big", "One more unit")
          .doesNotContainPattern("\\d[eE][-+]?\\d|\\b([Rr]uns?|line)\\b(?!-)");
    }
    assertThat(csv).content().contains(",spend,deferralCost\n", ",1," + plain + ",");
    assertThat(plan(exponent, "5.5e" + exponent, "--json").out()).contains("\"spend\": " + plain);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "1,500", "", "5:", "lots", "NaN"})
  void refusesABadBudget(String budget) throws IOException {
    Run run = plan(0, budget);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("--budget: ");
  }
}
