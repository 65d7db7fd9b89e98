package dev.fmdp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.learning.log.FixedWorkReader;
import dev.fmdp.model.Budget;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.model.Template;
import dev.fmdp.model.Terms;
import dev.fmdp.reports.StudyReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens the files of test-data/released, but for the policies. */
class ReleasedFilesTest {
  private static final Path FOLDER = Run.ROOT.resolve("test-data/released");
  private static final Path MODEL = FOLDER.resolve("model-2.json");
  private static final String STATE = "failed,failed,worn,good";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"model-1.json", "model-2.json"})
  void aModelOpensWithNothingLost(String name) {
    Path file = FOLDER.resolve(name);
    assertThat(file).content().isEqualTo(ModelFiles.toJson(ModelFiles.read(file)));
  }

  @Test
  void aTemplateOfFormatTwoOpensWithAllItsTerms() {
    Template template = Template.read(FOLDER.resolve("template-2.yaml"));
    assertThat(template.terms())
        .isEqualTo(
            Terms.defaults()
                .withNetworkLayout()
                .withHorizon(4)
                .withDiscount(1)
                .withBudget(Budget.of(30, 20))
                .withVisitCost(4)
                .withSetupCost(2)
                .withSystemFailure(SystemFailure.of(3, 300)));
    assertThat(template.grades().stateOf("4")).isZero();
    Model model =
        template
            .toModelBuilder()
            .components(template.type("pipe", ModelFiles.read(MODEL).type(0).degradation()), 3)
            .build();
    assertThat(model.pricing().optionSpend(0, 0, 1)).isEqualTo(5);
    assertThat(model.pricing().finalCost(State.of(0, 1, 2))).isEqualTo(11 + 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"work-list.csv", "work-list.xlsx"})
  void aWorkListOpensAsFixedWork(String name) {
    Model model = ModelFiles.read(MODEL);
    State state = model.parseState(STATE);
    assertThat(
            FixedWorkReader.read(FOLDER.resolve(name), model, state, Assertions::fail)
                .options(model, state))
        .containsExactly(1, 1, 1, -1);
  }

  @Test
  void workListsAndProgrammesKeepTheirColumns() throws IOException {
    Path list = folder.resolve("work-list.csv");
    Path programme = folder.resolve("programme.csv");
    Run.fmdp("plan", MODEL, "--state", STATE, "--csv", list, "--programme", programme).text();
    for (Path file : List.of(list, programme)) {
      assertThat(file)
          .content()
          .startsWith(Files.readAllLines(FOLDER.resolve(file.getFileName())).get(0));
    }
  }

  @Test
  void aRaceOpensAsALeagueTable() {
    assertThat(StudyReport.read(List.of(FOLDER.resolve("compare.csv"))).write(folder))
        .content()
        .contains("small-ring:4", "run-to-failure", "<td>7.80<", "<td>8.51<");
  }
}
