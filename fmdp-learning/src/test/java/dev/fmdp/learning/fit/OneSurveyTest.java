package dev.fmdp.learning.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.LogReader;
import dev.fmdp.model.Model;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated stocks of known wear, each surveyed once. */
class OneSurveyTest {
  private static final double TO_FAIR = 0.04;
  private static final double TO_POOR = 0.025;
  private static final int OLDEST = 80;
  private static final Template TEMPLATE =
      Template.parse(
          """
          format: 2
          states: [poor, fair, good]
          layout: independent
          discount: 0.9
          types: {unit: {options: [{state: poor, cost: 5}, {state: poor, action: replace, cost: 20, to: {good: 1}}]}}
          """,
          "template");

  @TempDir Path folder;

  /** The time in each state is Weibull: with a shape of 1 it is the model's, and above it ages. */
  private LogFit survey(long seed, int size, double shape) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> lines = new ArrayList<>(List.of("id,age,grade"));
    for (int k = 0; k < size; k++) {
      int age = 1 + random.nextInt(OLDEST);
      double fair = Math.pow(random.nextExponential(), 1 / shape) / TO_FAIR;
      double poor = fair + Math.pow(random.nextExponential(), 1 / shape) / TO_POOR;
      lines.add("S" + k + "," + age + "," + (age < fair ? "good" : age < poor ? "fair" : "poor"));
    }
    LogFormat format = LogFormat.detected().withOption("ageColumn", "age");
    return LogFit.of(
        LogReader.of(TEMPLATE)
            .withFormat(format)
            .read(Files.write(folder.resolve("survey.csv"), lines)));
  }

  private static double[] truth(int age) {
    double good = Math.exp(-TO_FAIR * age);
    double fair = TO_FAIR / (TO_POOR - TO_FAIR) * (good - Math.exp(-TO_POOR * age));
    return new double[] {1 - good - fair, fair, good};
  }

  private static double[] shares(Model model, int age) {
    double[] shares = {0, 0, 1};
    for (int year = 0; year < age; year++) {
      double[] before = shares.clone();
      Arrays.setAll(
          shares,
          to ->
              IntStream.range(0, 3)
                  .mapToDouble(from -> before[from] * model.type(0).degradation().row(from)[to])
                  .sum());
    }
    return shares;
  }

  @Test
  void recoversTheSharesAtEachAge() throws IOException {
    Model model = survey(1, 5000, 1).model();
    for (int age = 1; age <= OLDEST; age++) {
      assertThat(shares(model, age)).containsExactly(truth(age), Offset.offset(0.02));
    }
  }

  @Test
  void itsRangeHoldsTheTruthNineTimesInTen() throws IOException {
    int held = 0;
    for (int seed = 0; seed < 100; seed++) {
      LogFit fit = survey(seed, 500, 1);
      SplittableRandom random = new SplittableRandom(-seed);
      long below =
          IntStream.range(0, 99)
              .filter(draw -> shares(fit.draw(random), 40)[0] < truth(40)[0])
              .count();
      held += below >= 5 && below < 95 ? 1 : 0;
    }

    // Three standard deviations of a binomial count.
    assertThat(held).isBetween(81, 99);
  }

  @ParameterizedTest
  @CsvSource({"1,0,2", "3,18,20"})
  void warnsOfAgeingAndOnlyOfThat(double shape, int fewest, int most) throws IOException {
    int warned = 0;
    for (int seed = 0; seed < 20; seed++) {
      warned +=
          survey(seed, 1000, shape).warnings().stream()
                  .anyMatch(text -> text.contains("does not fit"))
              ? 1
              : 0;
    }

    assertThat(warned).isBetween(fewest, most);
  }
}
