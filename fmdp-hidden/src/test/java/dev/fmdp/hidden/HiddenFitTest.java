package dev.fmdp.hidden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.LogReader;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HiddenFitTest {
  private static final List<String> STATES = List.of("failed", "poor", "fair", "good");
  private static final double[] WEAR = {0, 0.07, 0.06, 0.045};
  private static final double[][] SHOWS = {
    {1, 0, 0, 0}, {0, 0.85, 0.15, 0}, {0, 0.1, 0.75, 0.15}, {0, 0, 0.1, 0.9}
  };
  private static final String TEMPLATE =
      """
      format: 3
      log: {builtColumn: built, interval: 1y}
      states: [failed, poor, fair, good]
      layout: independent
      discount: 0.96
      types:
        pipe:
          options:
            - {state: failed, action: replace, cost: 400, to: {good: 1}}
      """;
  private static final String HIDDEN =
      """
          inspections: [{name: camera, cost: 1.5, shows: fit}]
          evident: [failed]
      """;

  @TempDir Path folder;

  private InspectionLog read(String template, String rows) throws IOException {
    return LogReader.of(Template.read(Files.writeString(folder.resolve("t.yaml"), template)))
        .read(
            List.of(
                Files.writeString(
                    folder.resolve("log.csv"), "id,year,built,state,action\n" + rows)));
  }

  /** Pipes are laid from 1985, surveyed one year in five, and replaced when they collapse. */
  private static String simulate(long seed, int pipes) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder rows = new StringBuilder();
    for (int k = 0; k < pipes; k++) {
      int built = 1985 + random.nextInt(25);
      int state = 3;
      for (int year = built + 1; year <= 2025; year++) {
        state -= random.nextDouble() < WEAR[state] ? 1 : 0;
        if (state == 0 || random.nextInt(5) == 0) {
          rows.append(
              "P%d,%d,%d,%s,%s\n"
                  .formatted(
                      k,
                      year,
                      built,
                      STATES.get(Choice.draw(SHOWS[state], 0, 4, random)),
                      state == 0 ? "replace" : ""));
          state = state == 0 ? 3 : state;
        }
      }
    }
    return rows.toString();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void recoversTheWearAndTheErrorsWhereAPlainFitIsBiased(long seed) throws IOException {
    String rows = simulate(seed, 3000);
    HiddenFit fit = HiddenFit.of(read(TEMPLATE + HIDDEN, rows));
    int outside = 0;
    for (HiddenFit.Chance chance : fit.chances()) {
      int down = chance.from() - chance.to();
      double truth =
          !chance.isWear()
              ? SHOWS[chance.from()][chance.to()]
              : down == 0 ? 1 - WEAR[chance.from()] : down == 1 ? WEAR[chance.from()] : 0;
      assertThat(chance.value())
          .as("%s", chance)
          .isCloseTo(truth, within(chance.isWear() ? 0.01 : 0.04));
      outside += truth > 0 && (truth < chance.low() || truth > chance.high()) ? 1 : 0;
    }
    assertThat(outside).isLessThanOrEqualTo(3);
    Degradation plain = LogFit.of(read(TEMPLATE, rows)).model().type(0).degradation();
    assertThat(1 - plain.probability(3, 3)).isGreaterThan(1.15 * WEAR[3]);
  }

  @Test
  void aBeliefComesFromTheWholeHistoryOrFromTheAgeAlone() throws IOException {
    String known =
        TEMPLATE
            + """
                inspections: [{name: camera, cost: 1, shows: {good: {good: 0.8, fair: 0.2}}}]
                evident: [failed]
                degradation:
                  - {when: [failed], to: {failed: 1}}
                  - {when: [poor], to: {poor: 1}}
                  - {when: [fair], to: {fair: 1}}
                  - {when: [good], to: {good: 0.9, fair: 0.1}}
            """;
    Beliefs now =
        HiddenFit.of(
                read(
                    known,
"""
A,2023,2020,good,
B,2025,2023,fair,
C,2025,2020,,
D,2024,2023,fair,
D,2025,2023,good,
"""))
            .model()
            .start();
    assertThat(now.chance(0, 3)).isCloseTo(0.81, within(1e-9));
    assertThat(now.chance(1, 3)).isCloseTo(0.81 * 0.2 / (0.81 * 0.2 + 0.19), within(1e-9));
    assertThat(now.chance(2, 3)).isCloseTo(Math.pow(0.9, 5), within(1e-9));
    assertThat(now.chance(3, 3)).isCloseTo(1, within(1e-9));
  }
}
