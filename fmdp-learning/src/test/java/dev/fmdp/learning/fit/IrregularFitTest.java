package dev.fmdp.learning.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.learning.log.Column;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.LogReader;
import dev.fmdp.learning.log.VisitPair;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs whose visits keep to no rounds, or miss some, and the form of wear with factors. */
class IrregularFitTest {
  private static final Path FAULTS = Path.of("..", "test-data", "faults", "logs");
  private static final LogFormat DETECTED = LogFormat.detected();

  @TempDir Path folder;

  private static InspectionLog fault(String name, LogFormat format) {
    return LogReader.of(Template.read(FAULTS.resolve(name + "/template.yaml")))
        .withFormat(format)
        .read(FAULTS.resolve(name + "/log.csv"));
  }

  /** The states are s0, the worst, to s(N - 1). */
  private static Template template(int states, String layout) {
    return Template.parse(
        """
        format: 2
        states: [%s]
        layout: %s
        discount: 0.9
        types:
          unit:
            options:
              - {state: s0, action: replace, cost: 9, to: {s%d: 1}}
        """
            .formatted(
                IntStream.range(0, states).mapToObj(s -> "s" + s).collect(Collectors.joining(",")),
                layout,
                states - 1),
        "template.yaml");
  }

  private InspectionLog read(Template template, CharSequence text, LogFormat format)
      throws IOException {
    return LogReader.of(template)
        .withFormat(format)
        .read(Files.writeString(folder.resolve("log.csv"), text));
  }

  @Test
  void theNewerOfTwoGradesInOneEpochStands() {
    InspectionLog log = fault("newer-grade-loses", DETECTED.withInterval("2y"));
    assertThat(log.availablePairs()).isEqualTo(23);
    assertThat(log.id(10)).isEqualTo("B11");
    assertThat(log.currentState().get(10)).isEqualTo(2);
    assertThat(log.assumptions()).isEmpty();
  }

  @Test
  void staggeredYearsUseEveryPair() {
    InspectionLog log = fault("staggered-biennial", DETECTED);
    assertThat(log.interval()).isEqualTo("2 years");
    assertThat(log.usedPairs()).isEqualTo(26).isEqualTo(log.availablePairs());
    assertThat(log.unused().values()).containsOnly(0L);
    assertThat(
            Arrays.stream(LogFit.of(log).types().get(0).counts())
                .flatMapToLong(Arrays::stream)
                .sum())
        .isEqualTo(26);
  }

  @Test
  void eachPairHasItsOwnGap() {
    InspectionLog log = fault("wrong-step", DETECTED.withColumn(Column.TIME, "age"));
    assertThat(log.interval()).isIn("15", "16");
    double step = Double.parseDouble(log.interval());
    assertThat(log.pairs().map(VisitPair::gap).map(gap -> Math.round(gap * step)))
        .hasSize(18)
        .containsOnly(8L, 9L, 15L, 16L);
  }

  @Test
  void aNoneThatImprovesDoesNotHideNeighbours() {
    LogFit fit = LogFit.of(fault("improvement-hides-neighbours", DETECTED));
    assertThat(fit.model().maxRadius()).isEqualTo(1);
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("layout: independent"));
  }

  /**
   * In the example's truth a fair neighbour has no effect, and a poor one speeds wear 3 to 6 times.
   */
  @Test
  void aWorseNeighbourNeverSlowsTheExamplesWear() {
    Path examples = Path.of("..", "examples");
    TypeFit fit =
        LogFit.of(
                LogReader.of(Template.read(examples.resolve("road-template.yaml")))
                    .read(examples.resolve("road-simulated.csv")))
            .types()
            .get(0);
    Degradation wear = fit.type().degradation();
    // The windows fair, good, fair and good, good, good.
    assertThat(wear.probability(16, 2)).isLessThanOrEqualTo(wear.probability(26, 2));
    assertThat(fit.factors().get(0).low()).isEqualTo(1);
    assertThat(fit.factors().get(1).factor()).isBetween(3.0, 6.0);
  }

  /**
   * Components fall one grade at a time at the rate 0.2 a year, so in a time t the number of falls
   * is Poisson with mean 0.2 t. Some are replaced between their visits.
   */
  @ParameterizedTest
  @CsvSource({"3,1y,1", "10,1y,1", "10,6m,0.5"})
  void findsTheRatesAtAnyGap(int states, String interval, double years) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("id,date,grade,action\n");
    for (int k = 0; k < 2500; k++) {
      LocalDate day = LocalDate.of(2000, 1, 1).plusDays(random.nextInt(1000));
      int state = random.nextInt(states);
      for (int visit = 0; visit < 6; visit++) {
        text.append("c" + k + "," + day + ",s" + state + ",\n");
        if (state == 0) {
          day = day.plusDays(random.nextInt(1, 1500));
          text.append("c" + k + "," + day + ",,replace\n");
          state = states - 1;
        }
        int days = random.nextInt(60, 1500);
        day = day.plusDays(days);
        for (double left = 0.2 * days / 365.25; (left -= random.nextExponential()) > 0; ) {
          state = Math.max(0, state - 1);
        }
      }
    }
    LogFit fit = LogFit.of(read(template(states, "line"), text, DETECTED.withInterval(interval)));
    assertThat(fit.log().usedPairs()).isEqualTo(2500 * 5);
    assertThat(fit.model().maxRadius()).isZero();
    double mean = 0.2 * years;
    for (int state = 2; state < states; state++) {
      double[] row = fit.model().type(0).degradation().row(state);
      assertThat(row[state]).isCloseTo(Math.exp(-mean), within(0.03));
      assertThat(row[state - 1]).isCloseTo(mean * Math.exp(-mean), within(0.03));
    }
  }

  /**
   * Each neighbour in the worst three of ten grades doubles the rate; a tenth of visits are missed.
   */
  @Test
  void findsMonotoneFactorsWithTenGrades() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("id,year,grade,action\n");
    int[] states = random.ints(400, 0, 10).toArray();
    for (int year = 2001; year <= 2025; year++) {
      int[] after = states.clone();
      for (int k = 0; k < states.length; k++) {
        if (random.nextInt(10) > 0) {
          boolean replaced = states[k] == 0 && random.nextInt(3) == 0;
          text.append("c" + k + "," + year + ",s" + states[k] + (replaced ? ",replace\n" : ",\n"));
          after[k] = replaced ? 9 : states[k];
        }
      }
      for (int k = 0; k < states.length; k++) {
        double rate =
            0.15 * (k > 0 && after[k - 1] < 3 ? 2 : 1) * (k < 399 && after[k + 1] < 3 ? 2 : 1);
        states[k] = Math.max(0, after[k] - (random.nextExponential() < rate ? 1 : 0));
      }
    }
    TypeFit fit = LogFit.of(read(template(10, "line"), text, DETECTED)).types().get(0);
    assertThat(fit.type().radius()).isEqualTo(1);
    assertThat(fit.isTable()).isFalse();
    assertThat(fit.factors()).extracting(WearFactor::factor).hasSize(9).isSorted();
    assertThat(fit.factors())
        .allSatisfy(
            factor ->
                assertThat(factor.factor()).isCloseTo(factor.neighbour() < 3 ? 2 : 1, within(0.3)));
  }

  @Test
  void keptImprovementsArePartOfWear() throws IOException {
    // Half of those in s1 are found in s2 a year later, and none is worse after three years.
    StringBuilder text = new StringBuilder("id,2020,2021,2023\n");
    for (int k = 0; k < 300; k++) {
      text.append("c" + k + (k < 200 ? ",s2,,s2\n" : k % 2 == 0 ? ",s1,s2,\n" : ",s1,s1,\n"));
    }
    LogFormat keep = DETECTED.withInterval("1y").withImprovements(LogFormat.Improvements.KEEP);
    Degradation wear =
        LogFit.of(read(template(3, "independent"), text, keep)).model().type(0).degradation();
    assertThat(wear.probability(1, 2)).isCloseTo(0.5, within(0.02));
    assertThat(wear.probability(2, 2)).isCloseTo(1, within(0.005));
  }

  @Test
  void independentComponentsHaveNoRadius() throws IOException {
    InspectionLog log =
        read(template(3, "independent"), "id,2020,2021,2023\na,s2,s1,s1\nb,s2,,s0", DETECTED);
    assertThat(LogFit.of(log, 2).types().get(0).evidence().maxRadius()).isZero();
    assertThatThrownBy(() -> LogFit.atRadius(log, 1)).hasMessageContaining("independent");
  }
}
