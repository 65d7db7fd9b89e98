package dev.fmdp.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanReportTest {
  private static final List<String> IDS = List.of("=A1", "<b>", "007", "a,\"b\"", "-5", "@x");

  @TempDir Path folder;

  /** On this ring the last component and the first two make one run, and the fourth another. */
  private static PlanReport.Builder ring() {
    Model small = Scenario.SMALL_RING.model(IDS.size());
    Model.Builder model =
        Model.builder(small.states()).layout(Layout.RING).discount(0.8).capacity(4).setupCost(3);
    IDS.forEach(
        id -> model.component(new Component(id, small.type(0), id.equals("<b>") ? 1.5 : 1, false)));
    return PlanReport.builder(
        model.build(), State.of(1, 1, 2, 1, 0, 1), Action.of(1, 1, 0, 1, 0, 1));
  }

  private String html(PlanReport.Builder report) throws IOException {
    report.build().writeHtml(folder.resolve("plan.html"));
    return Files.readString(folder.resolve("plan.html"));
  }

  @Test
  void listsTheWorkInRunsAndKeepsIdsAsText() throws Exception {
    ring().remark(1, "assumed worn").build().writeCsv(folder.resolve("work.csv"));
    assertThat(folder.resolve("work.csv"))
        .hasSameTextualContentAs(
            Path.of(getClass().getResource("/formats/work-list-1.csv").toURI()));
  }

  @Test
  void showsCostsAndTheNeighbourEffect() throws IOException {
    String page =
        html(
            ring()
                .title("<i>A & B")
                .cost(55, 0.25)
                .rule("<u>", 66, 0)
                .lowerBound(50)
                .note("<script>")
                .remark(2, "<s>"));
    assertThat(page)
        .contains("&lt;b&gt;: worn, replace", "55.00 ± 0.25", "(+20.0%)", "10.00%", "in 2 runs")
        .doesNotContain("<b>", "<i>", "<u>", "<s>", "<script");
    // The paper's Table 1: a good unit stays good with chance 0.9 between good ones, 0.7 between
    // worn.
    assertThat(page)
        .containsPattern("all neighbours good</th><td[^>]*>10.0%")
        .containsPattern("worn on both sides</th><td[^>]*>30.0%");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 101, 2803, 100_001})
  void mapsALineOfAnyLengthInAPageOfModestSize(int size) throws IOException {
    Model model = Scenario.CASCADE.model(size);
    int[] levels = model.bestState().toArray();
    levels[size - 1] = 0;
    String page = html(PlanReport.builder(model, State.of(levels), Action.none(size)));
    assertThat(page)
        .containsPattern(size + ": (at worst )?failed</title>")
        .contains("leaves every component alone")
        .hasSizeLessThan(1_000_000);
  }

  @Test
  void readsTheSameInEveryLocale() throws IOException {
    String usual = html(ring().cost(1234.5, 0.25));
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      assertThat(html(ring().cost(1234.5, 0.25))).isEqualTo(usual);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void refusesAnIllegalAction() {
    Model model = Scenario.SMALL_RING.model(2);
    assertThatThrownBy(() -> PlanReport.builder(model, model.bestState(), Action.of(1, 0)))
        .isInstanceOf(InvalidInputException.class);
  }
}
