package dev.fmdp.learning.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.learning.History;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.estimate.TransitionSink;
import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.LogReader;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkReplayTest {
  private static final Template TEMPLATE =
      Template.parse(
          """
          format: 2
          states: [failed, good]
          layout: network
          discount: 0.9
          types:
            pipe:
              options:
                - {state: failed, cost: 5}
                - {state: failed, action: replace, cost: 9, to: {good: 1}}
          """,
          "pipes.yaml");

  @TempDir Path folder;

  private LogFit fit(String rows) throws IOException {
    Path file =
        Files.writeString(folder.resolve("log.csv"), "id,from,to,date,state,action\n" + rows);
    return LogFit.of(
        LogReader.of(TEMPLATE)
            .withFormat(LogFormat.detected().withNodeColumns("from", "to"))
            .read(file));
  }

  /** Returns the weight of each transition of wear, as "component: own [neighbours] next". */
  private static Map<String, Double> wear(History history, boolean withNeighbours) {
    Map<String, Double> weights = new HashMap<>();
    history.replay(
        1,
        new TransitionSink() {
          @Override
          public void outcome(int component, int state, int option, int after, double weight) {}

          @Override
          public void wear(int component, int[] window, int next, double weight) {
            wear(component, window, new int[0], next, weight);
          }

          @Override
          public void wear(int component, int[] window, int[] neighbours, int next, double weight) {
            String others = withNeighbours ? Arrays.toString(neighbours) : "to";
            weights.merge(
                component + ": " + window[1] + " " + others + " " + next, weight, Double::sum);
          }
        });
    return weights;
  }

  @Test
  void regularRoundsGiveTheNeighboursAsTheActionsLeftThem() throws IOException {
    LogFit fit =
        fit(
            """
            a,1,2,2020,failed,replace
            b,2,3,2020,good,
            c,3,4,2020,failed,
            a,1,2,2021,good,
            b,2,3,2021,failed,
            c,3,4,2021,failed,
            """);
    assertThat(wear(fit::replay, true))
        .isEqualTo(Map.of("0: 1 [1] 1", 1.0, "1: 1 [1, 0] 0", 1.0, "2: 0 [1] 0", 1.0));
  }

  @Test
  void irregularVisitsGiveWhatTheFitExpects() throws IOException {
    LogFit fit =
        fit(
            """
            a,1,2,2018-01-10,good,
            a,1,2,2018-06-02,good,
            a,1,2,2020-11-20,failed,replace
            a,1,2,2022-03-01,good,
            b,2,3,2018-04-15,good,
            b,2,3,2019-12-01,failed,
            b,2,3,2020-08-09,failed,
            c,3,4,2018-09-30,good,
            c,3,4,2022-01-05,good,
            """);
    assertThat(fit.log().hasRegularRounds()).isFalse();
    Map<String, Double> given = wear(LearnRequest.of(fit).history(), false);
    // c has one pair, from good and longer than an epoch, so it gives the fitted row once.
    double[] row = fit.model().type(2).degradation().row(1);
    assertThat(given.get("2: 1 to 0")).isCloseTo(row[0], within(1e-12));
    assertThat(given.get("2: 1 to 1")).isCloseTo(row[1], within(1e-12));
    // b's last pair is from failed, and lasts 252 days: less than an epoch.
    double epochs =
        fit.log().pairs().filter(pair -> pair.component() == 1).toList().get(1).duration();
    assertThat(epochs).isLessThan(1);
    assertThat(given.get("1: 0 to 0")).isCloseTo(epochs, within(1e-12));
  }
}
