package dev.fmdp.reports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.NeighbourCount;
import dev.fmdp.model.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkPageTest {
  private static final List<String> STATES = List.of("bad", "good");
  private static final ComponentType PIPE =
      ComponentType.builder("pipe", STATES)
          .option("bad", "renew", 10, Map.of("good", 1.0))
          .rule("bad", List.of(), Map.of("bad", 1.0))
          .rule("good", List.of(NeighbourCount.exactly(2, "good")), Map.of("good", 0.9, "bad", 0.1))
          .rule("good", List.of(), Map.of("good", 0.7, "bad", 0.3))
          .build();

  @TempDir Path folder;

  /** A loop, in which each component names the one on either side. */
  private static Model loop(int size) {
    Model.Builder model = Model.builder(STATES).network().discount(0.9).setupCost(3);
    for (int k = 0; k < size; k++) {
      model.component(new Component("<" + k, PIPE, 1, false));
      model.neighbours(
          "<" + k,
          IntStream.of(k + 1, k + size - 1)
              .filter(j -> size > 1)
              .mapToObj(j -> "<" + j % size)
              .toList());
    }
    return model.build();
  }

  private String page(Model model, IntPredicate renewed) throws IOException {
    int[] options = IntStream.range(0, model.size()).map(k -> renewed.test(k) ? 1 : 0).toArray();
    State state = State.of(IntStream.of(options).map(option -> 1 - option).toArray());
    PlanReport.builder(model, state, Action.of(options))
        .build()
        .writeHtml(folder.resolve("p.html"));
    return Files.readString(folder.resolve("p.html"));
  }

  private static List<String> all(String pattern, String page) {
    return Pattern.compile(pattern).matcher(page).results().map(each -> each.group(1)).toList();
  }

  @Test
  void numbersTheGroupsAsTheTableDoesAndKeepsIdsAsText() throws IOException {
    String page = page(loop(6), k -> k == 0 || k == 2 || k == 5);
    assertThat(page)
        .contains("in 2 groups", "<title>&lt;5: bad, renew</title>", "<th>Group</th>")
        .contains("<th>&lt;5</th><td>bad</td><td>renew</td><td>1</td>")
        .doesNotContain("<5", "along the line", "no effect", "NaN")
        .containsPattern("all neighbours good</th><td[^>]*>10.0%")
        .containsPattern("1 neighbour bad</th><td[^>]*>30.0%")
        .isEqualTo(page(loop(6), k -> k == 0 || k == 2 || k == 5));
    assertThat(all("class=\"badge\">.*?>(\\d+)</text>", page)).containsExactly("1", "2");
  }

  @Test
  void drawsALoopRound() throws IOException {
    String page = page(loop(24), k -> false);
    double[] x = all("cx=\"(.*?)\"", page).stream().mapToDouble(Double::parseDouble).toArray();
    double[] y = all("cy=\"(.*?)\"", page).stream().mapToDouble(Double::parseDouble).toArray();
    DoubleSummaryStatistics across =
        IntStream.range(0, 12)
            .mapToDouble(k -> Math.hypot(x[k] - x[k + 12], y[k] - y[k + 12]))
            .summaryStatistics();
    assertThat(across.getMin()).isGreaterThan(0.9 * across.getMax());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 300, 5000})
  void drawsNoWorkScatteredWorkAndOneGreatGroupAtAnySize(int size) throws IOException {
    Model model = loop(size);
    for (IntPredicate work : List.<IntPredicate>of(k -> false, k -> k % 7 == 0, k -> true)) {
      String page = page(model, work);
      assertThat(page).doesNotContain("NaN", "Infinity").hasSizeLessThan(1_000_000);
      assertThat(page.contains("too large to draw whole")).isEqualTo(size == 5000);
      assertThat(page.contains("&lt;0: bad, renew</title>")).isEqualTo(work.test(0));
    }
  }
}
