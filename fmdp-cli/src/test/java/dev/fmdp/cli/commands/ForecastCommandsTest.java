package dev.fmdp.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fmdp.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastCommandsTest {
  private static final Path MODEL = Run.ROOT.resolve("examples/pipeline.yaml");
  private static final String STATE = "3,2,2,1,3,2,3";

  @TempDir Path folder;

  @Test
  void aWorkListIsFixedWorkThatCostsNothingUntilItIsEdited() throws IOException {
    for (String name : new String[] {"work.csv", "work.xlsx"}) {
      Path list = folder.resolve(name);
      JsonNode free = Run.fmdp("plan", MODEL, "--state", STATE, "--csv", list, "--json").json();
      JsonNode same = Run.fmdp("plan", MODEL, "--state", STATE, "--fixed", list, "--json").json();
      assertThat(same.get("actions")).isEqualTo(free.get("actions"));
      assertThat(same.get("fixedCost").asDouble()).isZero();
    }
    Path list = folder.resolve("work.csv");
    Files.writeString(list, Files.readString(list).replace("replace", "none"));
    JsonNode edited =
        Run.fmdp("plan", MODEL, "--state", STATE, "--fixed", list, "--forecast", 3, "--json")
            .json();
    assertThat(edited.at("/actions/3").asText()).isEqualTo("none");
    assertThat(edited.get("fixedCost").asDouble()).isPositive();
    assertThat(edited.get("forecast")).hasSize(3);
    assertThat(edited.at("/forecast/0/spend")).isEqualTo(edited.get("spend"));
    assertThat(edited.at("/forecast/0/states/corroded").asDouble()).isEqualTo(3);
  }

  @Test
  void theBudgetCurvePassesThroughAPlanWithFixedWork() throws IOException {
    Path fixed =
        Files.writeString(
            folder.resolve("fixed.csv"), "component,action\nP2,none\nP3,none\nV1,none\n");
    Path page = folder.resolve("plan.html");

    JsonNode plan =
        Run.fmdp(
                "plan",
                MODEL,
                "--state",
                STATE,
                "--budget",
                30,
                "--budgets",
                "10,30,none",
                "--fixed",
                fixed,
                "--html",
                page,
                "--json")
            .json();

    assertThat(plan.get("cost").asDouble()).isCloseTo(146.0, within(0.05));
    assertThat(plan.at("/budgets/1/cost")).isEqualTo(plan.get("cost"));
    assertThat(plan.at("/budgets/2/budget").isNull()).isTrue();
    assertThat(page).content().contains("With no limit on money");
  }

  @Test
  void aTargetMayBeAPercentageByAYear() throws IOException {
    Path template =
        Files.writeString(
            folder.resolve("mains.yaml"),
            """
            format: 2
            states: [poor, good]
            layout: independent
            discount: 0.5
            types:
              main:
                options:
                  - {state: poor, cost: 5}
                  - {state: poor, action: replace, cost: 4, to: {good: 1}}
            """);
    Path log =
        Files.writeString(
            folder.resolve("mains.csv"),
            """
            id,date,state,action
            a,2018-01-10,good,
            a,2018-06-02,good,
            a,2020-11-20,poor,replace
            b,2018-04-15,good,
            b,2019-12-01,good,
            b,2020-02-09,good,
            b,2022-08-09,poor,
            """);
    Function<String, Run> by =
        year ->
            Run.fmdp(
                "budgets",
                template,
                "--log",
                log,
                "--interval",
                "1y",
                "--budgets",
                0,
                "--target",
                "poor=100%",
                "--details",
                "--by",
                year);
    assertThat(by.apply("2025").text().replaceAll("\\s+", " "))
        .contains("at most 100.0% of the size in 'poor' or worse at year 3 (2025)")
        .contains("irregular times (2018-01-10 to 2022-08-09)", "'replace' on 2020-11-20");
    assertThat(by.apply("2021").refusal())
        .contains("no epoch falls in 2021; they begin 2022, 2023");
    assertThat(
            Run.fmdp("budgets", MODEL, "--budgets", 0, "--target", "leaking=5%", "--by", 2030)
                .refusal())
        .contains("a year needs a log");
  }

  @Test
  void budgetsRiseAndATargetOutOfReachNeedsNull() {
    JsonNode study =
        Run.fmdp(
                "budgets",
                MODEL,
                "--state",
                STATE,
                "--budgets",
                "40,0",
                "--target",
                "corroded=0",
                "--by",
                2,
                "--json")
            .json();
    assertThat(study.at("/budgets/0/cost").asDouble())
        .isGreaterThan(study.at("/budgets/1/cost").asDouble());
    assertThat(study.get("needed").isNull()).isTrue();
    assertThat(Run.fmdp("budgets", MODEL, "--budgets", "1,000").refusal()).contains("thousands");
  }
}
