package dev.fmdp.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fmdp.cli.Run;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests that forecasts, coordinates and budget curves reach the files. */
class PlanFilesTest {
  private static final Path PIPELINE = Run.ROOT.resolve("examples/pipeline.yaml");

  @TempDir Path folder;

  @Test
  void aLogGivesTheProgrammeItsPlacesAndYears() throws IOException {
    Path programme = folder.resolve("programme.geojson");
    Path page = folder.resolve("plan.html");

    JsonNode plan =
        Run.fmdp(
                "plan",
                Run.ROOT.resolve("examples/bridges-template.yaml"),
                "--log",
                Run.ROOT.resolve("examples/bridges-simulated.csv"),
                "--size-column",
                "area",
                "--interval",
                "1y",
                "--forecast",
                "3",
                "--json",
                "--programme",
                programme,
                "--html",
                page)
            .json();

    JsonNode first = new ObjectMapper().readTree(programme.toFile()).at("/features/0");
    String lastYear = plan.at("/forecast/2/when").asText();
    // The log's first row.
    assertThat(first.at("/geometry/coordinates")).hasToString("[-123.5064,-48.9402]");
    assertThat(first.at("/properties/chance " + lastYear).isNumber()).isTrue();
    assertThat(page).content().contains("north is up", "Forecast in " + lastYear, "Doing nothing");
  }

  @Test
  void bothCommandsDrawTheCurveAndForecastUnasked() {
    Path page = folder.resolve("plan.html");
    Path other = folder.resolve("budgets.html");

    Run.fmdp("plan", PIPELINE, "--budgets", "0,40", "--html", page).text();
    Run.fmdp(
            "budgets",
            PIPELINE,
            "--budgets",
            "0,40",
            "--target",
            "leaking=1",
            "--by",
            "2",
            "--html",
            other)
        .text();

    assertThat(page).content().contains("Condition over time", "leaking 9 epochs from now");
    assertThat(other).content().contains("leaking 2 epochs from now", "meets the target");
  }

  @Test
  void geoJsonWithNoCoordinatesIsRefusedBeforePlanning() {
    Run run = Run.fmdp("plan", PIPELINE, "--csv", folder.resolve("work.geojson"));

    assertThat(run.err()).contains("work.geojson", "needs coordinates");
    assertThat(run.out()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }
}
