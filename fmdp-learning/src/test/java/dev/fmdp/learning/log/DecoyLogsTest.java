package dev.fmdp.learning.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Simulated logs with decoy columns under tempting headings are read rightly, or not in silence.
 */
class DecoyLogsTest {
  private static final int LOGS = 1000;

  /**
   * All of them take half a minute: set {@code decoy.logs} to 1000 after a change to the reading.
   */
  private static final int TRIED = Integer.getInteger("decoy.logs", 300);

  private static final long SEED = Long.getLong("decoys.seed", 24);
  private static final List<String> IDS =
      List.of("id", "asset", "section", "no", "_id", "OBJECT_ID", "name", "unit");
  private static final List<String> TIMES =
      List.of("year", "date", "inspection", "period", "time", "round");
  private static final List<String> STATES =
      List.of("condition", "class", "status", "grade", "value", "rating");
  private static final List<String> KINDS =
      List.of(
          "row",
          "rowOfYear",
          "serial",
          "class",
          "dummy",
          "geometry",
          "constant",
          "built",
          "length");
  private static final List<Template> TEMPLATES =
      Stream.of(
              "",
              "labels: {poor: 3, fair: 2, good: 1}",
              "ranges: {poor: {below: 50}, fair: {from: 50, below: 75}, good: {from: 75}}")
          .map(
              grades ->
                  Template.parse(
                      Logs.COSTS.replace("format: 1", "format: 2").replace("line", "independent")
                          + grades,
                      "template"))
          .toList();

  @TempDir Path folder;

  /** A log whose truth is each component's states, in order, by its id. */
  private static final class Case {
    final Random random;
    final int scale;
    final Map<String, String> truth = new TreeMap<>();
    final List<String> lines = new ArrayList<>();

    Case(long seed) {
      random = new Random(new SplittableRandom(seed).nextLong());
      scale = random.nextInt(3);
      int size = 20 + random.nextInt(50);
      int visits = 3 + random.nextInt(3);
      double wear = 0.15 + 0.25 * random.nextDouble();
      boolean dates = random.nextBoolean();
      boolean numbered = random.nextInt(4) == 0;
      List<String> kinds = new ArrayList<>(List.of("id", "time", "state"));
      List<String> headings = new ArrayList<>();
      Stream.of(IDS, TIMES, STATES)
          .forEach(
              usual ->
                  headings.add(
                      random.nextBoolean()
                          ? pick(usual)
                          : "Feld " + (char) ('A' + headings.size())));
      for (int decoys = 1 + random.nextInt(5); decoys > 0; decoys--) {
        String heading = pick(pick(List.of(IDS, TIMES, STATES)));
        String kind = pick(KINDS);
        if (!headings.contains(heading) && !kinds.contains(kind)) {
          kinds.add(kind);
          headings.add(heading);
        }
      }
      List<Map<String, Object>> rows = new ArrayList<>();
      for (int k = 0; k < size; k++) {
        String id = numbered ? Integer.toString(7000 + 13 * k) : "K" + k;
        Map<String, Object> fixed =
            Map.of(
                "id",
                id,
                "class",
                grade(random.nextInt(3), 0),
                "constant",
                1,
                "built",
                1950 + random.nextInt(60),
                "length",
                random.nextInt(9000) / 10.0);
        int state = 2 - random.nextInt(4) / 3;
        for (int visit = 0; visit < visits; visit++) {
          Map<String, Object> row = new HashMap<>(fixed);
          row.put("visit", visit);
          row.put(
              "time",
              dates
                  ? LocalDate.of(2020 + visit, 4, 13).plusDays(random.nextInt(90))
                  : 2020 + visit);
          row.put("state", grade(state, 20 - k % 8 - 3 * visit));
          row.put("serial", 3000 + random.nextInt(20_000));
          row.put("dummy", grade(random.nextInt(3), 0));
          row.put("geometry", "LINESTRING (%s.5 1.2%s)".formatted(k, k % 3 == 0 ? visit / 2 : 0));
          rows.add(row);
          truth.merge(id, "pfg".substring(state, state + 1), String::concat);
          state = Math.max(0, state - (random.nextDouble() < wear ? 1 : 0));
        }
      }
      Collections.shuffle(rows, random);
      int[] ofYear = new int[visits];
      for (int i = 0; i < rows.size(); i++) {
        rows.get(i).put("row", i + 1);
        rows.get(i).put("rowOfYear", ++ofYear[(Integer) rows.get(i).get("visit")]);
      }
      Collections.shuffle(rows, random);
      List<Integer> order = new ArrayList<>(IntStream.range(0, kinds.size()).boxed().toList());
      Collections.shuffle(order, random);
      lines.add(order.stream().map(headings::get).collect(Collectors.joining(",")));
      rows.forEach(
          row ->
              lines.add(
                  order.stream()
                      .map(c -> row.get(kinds.get(c)).toString())
                      .collect(Collectors.joining(","))));
      ambiguous = kinds.contains("length") && IDS.contains(headings.get(kinds.indexOf("length")));
      description = kinds + " as " + headings + ", scale " + scale + ", size " + size;
    }

    final String description;

    /** Lengths that all differ name the components as well as their ids do. */
    final boolean ambiguous;

    private <T> T pick(List<T> items) {
      return items.get(random.nextInt(items.size()));
    }

    private Object grade(int state, int within) {
      return List.<Object>of(
              List.of("poor", "fair", "good").get(state), 3 - state, 25 + 25 * state + within)
          .get(scale);
    }
  }

  @Test
  void noneIsMisreadAndMostNeedNoHelp() throws IOException {
    List<String> misread = new ArrayList<>();
    List<Case> helped = new ArrayList<>();
    int plain = 0;
    for (int i = 0; i < TRIED; i++) {
      Case one = new Case(SEED * LOGS + i);
      plain += one.ambiguous ? 0 : 1;
      Path file = Files.write(folder.resolve("log.csv"), one.lines);
      try {
        InspectionLog log = LogReader.of(TEMPLATES.get(one.scale)).read(file);
        Map<String, String> read = new TreeMap<>();
        Stream.of(Logs.view(log).split(" "))
            .forEach(part -> read.put(part.split(":", -1)[0], part.replaceAll(".*:", "")));
        if (!read.equals(one.truth) || !log.interval().equals("1 year")) {
          if (log.warnings().stream().anyMatch(text -> text.contains("see --id-column"))) {
            helped.add(one);
          } else {
            misread.add(one.description + ": " + log.notes().get(0));
          }
        }
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageContaining("-column");
        helped.add(one);
      }
    }

    assertThat(misread).isEmpty();
    assertThat(helped.stream().filter(one -> !one.ambiguous).count()).isLessThan(plain / 10);
  }
}
