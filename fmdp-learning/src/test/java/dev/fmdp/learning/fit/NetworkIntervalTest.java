package dev.fmdp.learning.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.LogReader;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated mains in a mesh, which wear month by month and are visited every one to four years. */
class NetworkIntervalTest {
  private static final List<String> STATES = List.of("failed", "worn", "good");
  private static final Template TEMPLATE =
      Template.parse(
          """
          format: 2
          states: [failed, worn, good]
          layout: network
          discount: 0.9
          types:
            main:
              options:
                - {state: failed, action: replace, cost: 3, to: {good: 1}}
          """,
          "template.yaml");

  /** Each of two failed neighbours multiplies the rate of wear by this. */
  private static final double FACTOR = 2.5;

  @TempDir Path folder;

  /** Main k runs from the node k / 2 to the next one along, or to the one in the next row. */
  private static int[] ends(int k) {
    return new int[] {k / 2, k / 2 + (k % 2 == 0 ? 1 : 7)};
  }

  private static boolean meet(int k, int other) {
    return k != other
        && IntStream.concat(Arrays.stream(ends(k)), Arrays.stream(ends(other))).distinct().count()
            < 4;
  }

  private Path simulate(int size, int years, long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int[][] neighbours = new int[size][];
    Arrays.setAll(neighbours, k -> IntStream.range(0, size).filter(j -> meet(k, j)).toArray());
    int[] states = IntStream.range(0, size).map(k -> 2).toArray();
    int[] due = random.ints(size, 0, 36).toArray();
    StringBuilder log = new StringBuilder("id,from,to,date,state,action\n");
    for (int month = 0; month < 12 * years; month++) {
      int[] before = states.clone();
      for (int k = 0; k < size; k++) {
        if (due[k] == month) {
          LocalDate date = LocalDate.of(1980, 1, 10).plusMonths(month);
          log.append("M%d,%d,%d,%s,".formatted(k, ends(k)[0], ends(k)[1], date))
              .append(STATES.get(states[k]))
              .append(states[k] == 0 ? ",replace\n" : ",\n");
          states[k] = states[k] == 0 ? 2 : states[k];
          due[k] += random.nextInt(12, 49);
        }
        long failed = Arrays.stream(neighbours[k]).filter(j -> before[j] == 0).limit(2).count();
        if (states[k] > 0 && random.nextDouble() < 0.08 / 12 * Math.pow(FACTOR, (double) failed)) {
          states[k]--;
        }
      }
    }
    return Files.writeString(folder.resolve("log.csv"), log);
  }

  private static LogFit fit(Path log, String interval) {
    LogFormat format = LogFormat.detected().withNodeColumns("from", "to").withInterval(interval);
    return LogFit.of(LogReader.of(TEMPLATE).withFormat(format).read(log));
  }

  private static WearFactor ofFailed(LogFit fit) {
    return fit.types().get(0).factors().get(1);
  }

  @Test
  void theEffectIsTheSameAtEveryInterval() throws IOException {
    Path log = simulate(87, 40, 2);
    WearFactor yearly = ofFailed(fit(log, "1y"));
    assertThat(FACTOR).isBetween(yearly.low(), yearly.high());
    for (String interval : List.of("6m", "5y")) {
      WearFactor other = ofFailed(fit(log, interval));
      assertThat(other.counted()).isEqualTo(yearly.counted());
      assertThat(other.factor()).isCloseTo(yearly.factor(), withinPercentage(1));
    }
  }

  @Test
  void aLogTooSmallToSayHowManyNeighboursCountGetsAWarning() throws IOException {
    assertThat(fit(simulate(87, 40, 15), "1y").warnings())
        .singleElement()
        .asString()
        .contains("how many neighbours count", "in the model", "each of the 2 worst");
    assertThat(fit(simulate(300, 40, 15), "1y").warnings()).isEmpty();
  }
}
