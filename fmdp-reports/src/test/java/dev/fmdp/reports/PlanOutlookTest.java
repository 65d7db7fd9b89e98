package dev.fmdp.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the forecast, the maps and the programme on the page, and the files for other tools. */
class PlanOutlookTest {
  private static final List<String> IDS = List.of("007", "=1+1", "<b>&\"é");

  @TempDir Path folder;

  private static Model assets(List<String> ids) {
    List<String> states = List.of("failed", "worn", "good");
    ComponentType.Builder unit =
        ComponentType.builder("unit", states).option("worn", "replace", 2, Map.of("good", 1.0));
    states.forEach(state -> unit.rule(List.of(state), Map.of(state, 1.0)));
    ComponentType type = unit.build();
    Model.Builder model = Model.builder(states).independent().discount(0.8).setupCost(3);
    ids.forEach(id -> model.component(new Component(id, type, 1, false)));
    return model.build();
  }

  private static PlanReport.Builder plan() {
    return PlanReport.builder(assets(IDS), State.of(1, 1, 0), Action.of(1, 1, 0))
        .calendar(epoch -> Integer.toString(2030 + epoch))
        .programme(0, new double[] {1, 0.125, 0.5}, "replace", 2, 0.625)
        .programme(1, new double[] {1, 0, 0})
        .programme(2, new double[] {0, 0.75, 0.25}, "replace", 1, 1)
        .deferralCost(0, 1.5)
        .deferralCost(1, 7.25);
  }

  private String html(PlanReport.Builder report) throws IOException {
    report.build().writeHtml(folder.resolve("plan.html"));
    return Files.readString(folder.resolve("plan.html"));
  }

  @Test
  void leadsWithTheDecisionAndEndsWithTheMethod() throws IOException {
    double[][] shares = {{0.3, 0.7, 0}, {0.04, 0.16, 0.8}};
    String page =
        html(
            plan()
                .forecast("This plan", 10, shares[0], 0.3, 0.3)
                .forecast("This plan", 4, shares[1], 0.01, 0.12)
                .budgetPoint(20, 50, 0, shares)
                .target(1, 0.25, 1)
                .candidate(2, "<i>", 9, 4)
                .cost(55, 0.25)
                .note("By dual."));

    assertThat(page)
        .containsSubsequence(
            "Proposed in 2030: replace 2 components.",
            "4.0% failed</strong> in 2031 (1.0% to 12%), after spending 10<",
            "Share that is worn or worse in 2031",
            "<td>20.0%</td>",
            "work on 2",
            "Cost of putting it off",
            "<th>=1+1</th>",
            "7.25",
            "<th>007</th>",
            "did not fit",
            "planned again in each epoch",
            "replace, 2032 (63%)",
            "55.00 ± 0.25",
            "By dual.")
        .doesNotContain("<b>", "<i>", "<script", "NaN", "http");
  }

  @Test
  void mapsNorthUpAndEastRightEvenAcrossTheDateLine() throws IOException {
    String page = html(plan().location(0, 60, 179).location(1, 59.5, -179));

    List<double[]> rings =
        Pattern.compile("class=\"ring\" cx=\"([^\"]+)\" cy=\"([^\"]+)\"")
            .matcher(page)
            .results()
            .map(
                at ->
                    new double[] {Double.parseDouble(at.group(1)), Double.parseDouble(at.group(2))})
            .toList();
    // A degree of longitude is about half as long as one of latitude here: 1 east for 0.5 south.
    double east = rings.get(1)[0] - rings.get(0)[0];
    double south = rings.get(1)[1] - rings.get(0)[1];
    assertThat(south).isPositive();
    assertThat(east / south).isCloseTo(2, within(0.02));
    assertThat(page).contains("for want of coordinates: 1 component");
  }

  @Test
  void listsEachOfTwentyThousandComponentsInAPageThatCanBeSent() throws IOException {
    int size = 20_000;
    Model model = assets(IntStream.range(0, size).mapToObj(k -> "B" + k).toList());
    PlanReport.Builder report = PlanReport.builder(model, model.bestState(), Action.none(size));
    for (int k = 0; k < size; k++) {
      report
          .location(k, k % 150 / 100.0, k / 15_000.0)
          .programme(k, new double[10], "replace", 3, 0.5);
    }

    String page = html(report.location(7, 0.5, 80));

    assertThat(page.length()).isLessThan(2_500_000);
    assertThat(Pattern.compile("<th>B\\d+</th>").matcher(page).results().count()).isEqualTo(size);
    assertThat(page.contains("<summary>B400 to B799</summary>")).isTrue();
    assertThat(page.contains("check their coordinates: B7.")).isTrue();
  }

  @Test
  void writesTheProgrammeInFormatOne() throws Exception {
    plan().build().writeProgramme(folder.resolve("programme.csv"));

    assertThat(folder.resolve("programme.csv"))
        .hasSameBinaryContentAs(
            Path.of(getClass().getResource("/formats/programme-1.csv").toURI()));
  }

  @Test
  void aWorkbookKeepsIdsAsTextAndMoneyAsNumbers() throws IOException {
    Path file = folder.resolve("work.XLSX");
    plan().build().writeWorkList(file);

    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
      List<Row> rows = book.getFirstSheet().read();
      assertThat(rows.stream().map(row -> row.getCell(1)))
          .allMatch(cell -> cell.getType() == CellType.STRING)
          .map(Cell::getText)
          .containsExactly("component", "007", "=1+1");
      assertThat(rows.get(0).getCellText(10)).isEqualTo("deferralCost");
      assertThat(rows.get(2).getCell(10).asNumber()).isEqualByComparingTo("7.25");
    }
  }

  @Test
  void geoJsonPutsLongitudeFirstAndKeepsRowsWithNoPlace() throws IOException {
    Path file = folder.resolve("programme.geojson");
    plan().location(0, 43.5, -79.25).build().writeProgramme(file);

    JsonNode features = new ObjectMapper().readTree(file.toFile()).get("features");
    assertThat(features.findValues("component")).map(JsonNode::textValue).isEqualTo(IDS);
    assertThat(features.at("/0/geometry/coordinates")).hasToString("[-79.25,43.5]");
    assertThat(features.at("/0/properties/chance 2031").doubleValue()).isEqualTo(0.125);
    assertThat(features.at("/1/geometry").isNull()).isTrue();
  }

  @Test
  void geoJsonWithNoCoordinatesIsRefusedAndTheOldFileKept() throws IOException {
    Path file = Files.writeString(folder.resolve("work.geojson"), "old");

    assertThatThrownBy(() -> plan().build().writeWorkList(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("work.geojson", "needs coordinates");
    assertThat(file).hasContent("old");
  }
}
