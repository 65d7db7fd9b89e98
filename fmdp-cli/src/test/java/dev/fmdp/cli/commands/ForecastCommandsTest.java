package dev.fmdp.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fmdp.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
