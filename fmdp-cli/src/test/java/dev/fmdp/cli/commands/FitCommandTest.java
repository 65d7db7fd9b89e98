package dev.fmdp.cli.commands;

import static dev.fmdp.cli.Run.fmdp;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fmdp.cli.Run;
import dev.fmdp.model.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
  private static final Path LOG = Run.ROOT.resolve("examples/road-simulated.csv");
  private static final Path TEMPLATE = Run.ROOT.resolve("examples/road-template.yaml");

  @TempDir Path folder;

  private Path log(String text) throws IOException {
    return Files.writeString(folder.resolve("log.csv"), text);
  }

  @Test
  void reportsCountsAndWritesTheModel() throws IOException {
    Path log = log("Nr;Leg;2019;2020;2021\n01;x;A;A;B\n02;x;C;A;A\n03;y;B;C;Z\n");
    Path out = folder.resolve("model.json");
    Run run =
        fmdp("fit", log, "--template", TEMPLATE, "--route-column", "leg", "--out", out, "--json");
    JsonNode fit = run.json();
    assertThat(fit.get("radius")).hasToString("{\"section\":0}");
    assertThat(fit.at("/counts/section")).hasToString("[[0,0,0],[1,0,0],[0,1,2]]");
    assertThat(fit.at("/unused/unexplainedImprovement").asInt()).isEqualTo(1);
    assertThat(fit.at("/unused/unknownGrade").asInt()).isEqualTo(1);
    assertThat(fit.at("/assumed/0/id").asText()).isEqualTo("03");
    assertThat(run.err()).contains("row 4: unknown grade 'Z'");
    assertThat(ModelFiles.read(out).components())
        .extracting(component -> component.id() + component.gapBefore())
        .containsExactly("01false", "02false", "03true");
  }

  @Test
  void aDraftKeepsItsOptionsForNextYearAndAFlagOverridesThem() throws IOException {
    Path log =
        log(
            """
            id,from,to,year,Deck,Pier
            a,0,2,2020,A,A
            a,0,2,2022,B,A
            b,2,5,2020,A,A
            b,2,5,2022,A,B
            """);
    Path draft = folder.resolve("draft.yaml");
    Path model = folder.resolve("model.json");
    Run init = fmdp("init", log, "--out", draft, "--interval", "2y", "--size-from-positions");
    assertThat(init.text()).contains("fmdp plan " + draft);
    assertThat(draft).content().contains("# CHECK: found no state column", "stateColumn: Deck");
    assertThat(fmdp("init", log, "--out", draft).refusal()).contains("exists");
    assertThat(fmdp("fit", log, "--template", draft, "--out", model).text())
        .contains("state 'Deck'");
    assertThat(ModelFiles.read(model).components())
        .extracting(one -> one.costScale())
        .containsExactly(2.0, 3.0);
    assertThat(fmdp("fit", log, "--template", draft, "--state-column", "Pier").text())
        .contains("state 'Pier'");
  }

  @Test
  void oneSurveyInGeoJsonGivesAMapAndTheOriginalLines() throws IOException {
    Path survey = Run.ROOT.resolve("examples/streets-simulated.geojson");
    Path work = folder.resolve("work.geojson");
    Path page = folder.resolve("page.html");
    JsonNode plan =
        fmdp(
                "plan",
                Run.ROOT.resolve("examples/streets-template.yaml"),
                "--log",
                survey,
                "--csv",
                work,
                "--html",
                page,
                "--json")
            .json();
    assertThat(plan.at("/calibration/by").asText()).isEqualTo("age");
    assertThat(page).content().contains("Each line or dot", "Does the model fit");
    JsonNode streets = new ObjectMapper().readTree(survey.toFile()).get("features");
    assertThat(new ObjectMapper().readTree(work.toFile()).get("features"))
        .isNotEmpty()
        .allSatisfy(
            job ->
                assertThat(job.get("geometry"))
                    .isEqualTo(
                        streets.get(job.at("/properties/place").asInt() - 1).get("geometry")));
  }

  @Test
  void explainsTheRadius() {
    assertThat(fmdp("fit", LOG, "--template", TEMPLATE).text())
        .contains("Radius 1: wear depends on 1 neighbour", "held-out loss", "'seal' when fair");
    assertThat(fmdp("fit", LOG, "--template", TEMPLATE, "--radius", 2).text())
        .contains("Radius 2, as asked; the evidence is for 1");
  }

  /** In SimulateSewers, each of up to two failed neighbours makes wear 2.5 times as fast. */
  @Test
  void findsTheSewersNeighbourEffect() {
    Path log = Run.ROOT.resolve("examples/sewer-simulated.csv");
    Path template = Run.ROOT.resolve("examples/sewer-template.yaml");
    Path out = folder.resolve("model.json");
    JsonNode fit =
        fmdp(
                "fit",
                log,
                "--template",
                template,
                "--node-columns",
                "up*,down*",
                "--out",
                out,
                "--json")
            .json();
    assertThat(fit.at("/radius/pipe").asInt()).isEqualTo(1);
    assertThat(fit.at("/factors/pipe/2/counted").asInt()).isEqualTo(2);
    assertThat(fit.at("/factors/pipe/2/interval/0").asDouble()).isBetween(1.5, 2.5);
    assertThat(fit.at("/factors/pipe/2/interval/1").asDouble()).isBetween(2.5, 3.5);
    assertThat(ModelFiles.read(out).type(0).degradation().countsNeighbours()).isTrue();
    assertThat(
            fmdp("fit", log, "--template", template, "--node-columns", "up*,down*", "--radius", 0)
                .text())
        .contains("worn neighbours speed up wear, but the model has no effect");
    assertThat(fmdp("fit", log, "--template", template, "--node-columns", "up*").err())
        .contains("--node-columns needs two names");
  }

  @Test
  void theStartingTemplateFitsItsLog() throws IOException {
    Run draft = fmdp("fit", LOG);
    assertThat(draft.json().get("states")).hasToString("[\"C\",\"B\",\"A\"]");
    assertThat(draft.err()).contains("placeholders");
    Path template = Files.writeString(folder.resolve("template.json"), draft.text());
    assertThat(
            fmdp("fit", LOG, "--template", template, "--json")
                .json()
                .at("/radius/component")
                .asInt())
        .isEqualTo(1);
  }

  @Test
  void neverOverwritesItsLog() throws IOException {
    Path log = log("id,2020,2021\na,A,B");
    fmdp("fit", log, "--template", TEMPLATE, "--out", log).refusal();
    assertThat(log).hasContent("id,2020,2021\na,A,B");
  }

  @ParameterizedTest
  @CsvSource({
    "--interval,often",
    "--date-order,dym",
    "--decimal-mark,x",
    "--encoding,klingon",
    "--max-gap,-1",
    "--max-radius,20",
    "--radius,-1",
    "--time-column,yaer"
  })
  void refusesABadOption(String option, String value) {
    assertThat(fmdp("fit", LOG, "--template", TEMPLATE, option, value).refusal()).contains(value);
  }
}
