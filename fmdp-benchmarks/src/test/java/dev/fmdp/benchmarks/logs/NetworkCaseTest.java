package dev.fmdp.benchmarks.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.benchmarks.logs.NetworkCase.Cause;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.fit.WearFactor;
import dev.fmdp.model.Degradation;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkCaseTest {
  @ParameterizedTest
  @CsvSource({"DEGREE, 1", "DEGREE, 3", "TYPE, 1"})
  void otherCausesOfWearAreNotTakenForNeighbours(Cause cause, int longestGap) {
    assertThat(new NetworkCase(cause, longestGap).fit(500, 1).model().types())
        .noneMatch(type -> type.degradation().dependsOnNeighbours());
  }

  @Test
  void findsTheTrueFactorsAndRatesFromIrregularVisits() {
    LogFit fit = new NetworkCase(Cause.NEIGHBOURS, 3).fit(300, 1);
    List<WearFactor> factors = fit.types().get(0).factors();
    assertThat(factors.get(0).factor()).isCloseTo(1, within(0.2));
    assertThat(factors.get(1).factor()).isCloseTo(1.5, within(0.3));
    assertThat(factors.get(2).factor()).isCloseTo(2.5, within(0.4));

    Degradation wear = fit.model().type(0).degradation();
    assertThat(wear.probability(3, 3)).isCloseTo(Math.exp(-0.08), within(0.015));
    assertThat(wear.probability(wear.withNeighbour(3, 0), 3))
        .isCloseTo(Math.exp(-0.2), within(0.03));
    Degradation drawn = fit.draw(new SplittableRandom(1)).type(0).degradation();
    assertThat(drawn).isNotEqualTo(wear);
    assertThat(drawn.probability(drawn.withNeighbour(3, 0), 3))
        .isCloseTo(Math.exp(-0.2), within(0.05));
  }
}
