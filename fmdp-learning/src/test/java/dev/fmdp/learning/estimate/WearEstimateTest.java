package dev.fmdp.learning.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Degradation;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WearEstimateTest {
  private final WindowCounts counts = WindowCounts.of(3, 1);

  WearEstimateTest() {
    counts.add(new int[] {2, 1, 2}, 1, 900);
    counts.add(new int[] {2, 1, 2}, 0, 100);
    counts.add(new int[] {0, 1, 0}, 1, 500);
    counts.add(new int[] {0, 1, 0}, 0, 500);
    counts.add(new int[] {0, 1, 1}, 0, 1);
  }

  private static int index(int before, int centre, int after) {
    return 9 * before + 3 * centre + after;
  }

  @Test
  void thinWindowsBorrowFromTheNarrowerRow() {
    Degradation table = WearEstimate.of(counts, 1).table();
    double pooled = 601.5 / 2002;
    assertThat(table.probability(index(2, 1, 2), 0)).isCloseTo(0.1, within(0.005));
    assertThat(table.probability(index(0, 1, 0), 0)).isCloseTo(0.5, within(0.005));
    assertThat(table.probability(index(1, 1, 1), 0)).isCloseTo(pooled, within(1e-12));
    assertThat(table.probability(index(0, 1, 1), 0)).isStrictlyBetween(pooled, 0.55);
  }

  @Test
  void anImprovementHasAChanceOnlyWhereItWasCounted() {
    counts.add(new int[] {2, 0, 2}, 2, 5);
    WearEstimate estimate = WearEstimate.of(counts, 1);
    for (Degradation table : List.of(estimate.table(), estimate.draw(new SplittableRandom(1)))) {
      assertThat(table.probability(index(1, 1, 1), 2)).isZero();
      assertThat(table.probability(index(2, 0, 2), 1)).isZero();
      assertThat(table.probability(index(2, 0, 2), 2)).isPositive();
    }
  }

  @Test
  void drawsHaveTheSpreadOfABetaDistribution() {
    SplittableRandom random = new SplittableRandom(1);
    WearEstimate estimate = WearEstimate.of(counts, 0);
    double mean = 601.5 / 2002;
    double variance =
        IntStream.range(0, 2000)
            .mapToDouble(i -> Math.pow(estimate.draw(random).probability(1, 0) - mean, 2))
            .average()
            .orElseThrow();
    assertThat(variance).isCloseTo(mean * (1 - mean) / 2003, withinPercentage(10));
  }

  @Test
  void theLossScoresEveryTransitionByTheWidestRowKnown() {
    WindowCounts heldOut = WindowCounts.of(3, 1);
    heldOut.add(new int[] {2, 1, 2}, 0, 3);
    heldOut.add(new int[] {WindowCounts.UNKNOWN, 1, 2}, 0, 1);
    WearEstimate estimate = WearEstimate.of(counts, 1);
    double wide = estimate.table().probability(index(2, 1, 2), 0);
    assertThat(estimate.logLoss(heldOut))
        .isCloseTo(-(3 * Math.log(wide) + Math.log(601.5 / 2002)) / 4, within(1e-12));
    heldOut.add(new int[] {2, 1, 2}, 2, 1);
    assertThat(estimate.logLoss(heldOut)).isFinite();
  }
}
