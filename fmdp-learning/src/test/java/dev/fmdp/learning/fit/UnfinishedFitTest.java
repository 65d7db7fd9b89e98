package dev.fmdp.learning.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.LogReader;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fast wear hides what uncertain work achieved, so expectation maximisation crawls. */
class UnfinishedFitTest {
  private static final Template TEMPLATE =
      Template.parse(
          """
          format: 2
          states: [poor, fair, good]
          layout: independent
          discount: 0.9
          types:
            unit:
              options:
                - {state: poor, action: mend, cost: 3, to: {good: 0.5, fair: 0.5}}
                - {state: fair, action: mend, cost: 3, to: {good: 0.5, fair: 0.5}}
          """,
          "template.yaml");

  /** Yearly visits are fitted as a table, and the others as rates. */
  @ParameterizedTest
  @CsvSource({
    "1, 300, 1, 0.7, true",
    "1, 300, 1, 0.2, false",
    "3, 30, 0.9, 0.7, true",
    "3, 30, 0.9, 0.2, false"
  })
  void aFitSaysIfItStoppedAtItsLimit(
      int longestGap, int size, double work, double wear, boolean stops, @TempDir Path folder)
      throws IOException {
    Random random = new Random(1);
    StringBuilder log = new StringBuilder("id,year,state,action\n");
    for (int k = 0; k < size; k++) {
      int state = random.nextInt(2);
      int year = 2000;
      for (int visit = 0; visit < 4; visit++) {
        boolean mended = state < 2 && random.nextDouble() < work;
        log.append("S" + k + "," + year + "," + TEMPLATE.states().get(state))
            .append(mended ? ",mend\n" : ",\n");
        if (mended) {
          state = random.nextDouble() < 0.8 ? 2 : 1;
        }
        for (int next = year + 1 + random.nextInt(longestGap); year < next; year++) {
          state -= state > 0 && random.nextDouble() < wear ? 1 : 0;
        }
      }
    }
    LogFit fit =
        LogFit.of(
            LogReader.of(TEMPLATE)
                .withFormat(LogFormat.detected().withInterval("1y"))
                .read(Files.writeString(folder.resolve("log.csv"), log)));

    assertThat(fit.warnings())
        .filteredOn(warning -> warning.contains("'unit' stopped before it converged"))
        .hasSize(stops ? 1 : 0);
  }
}
