package dev.fmdp.learning.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.learning.estimate.internal.Dirichlet;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RadiusEvidenceTest {
  @Property(tries = 20, seed = "1")
  void equalsTheLeastPolyaUrnRatioOnAGrid(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    WindowCounts counts = WindowCounts.of(2, 1);
    int[][] seen = new int[4][];
    for (int ends = 0; ends < 4; ends++) {
      seen[ends] = new int[] {random.nextInt(2, 20), random.nextInt(2, 60)};
      for (int to = 0; to < 2; to++) {
        counts.add(new int[] {ends / 2, 1, ends % 2}, to, seen[ends][to]);
      }
    }
    double expected =
        Dirichlet.STRENGTHS.stream()
            .mapToDouble(
                strength ->
                    IntStream.range(1, 2000)
                        .mapToDouble(step -> urnRatio(seen, step / 2000.0, strength))
                        .min()
                        .orElseThrow())
            .average()
            .orElseThrow();
    assertThat(RadiusEvidence.of(counts, 0.01).against(0))
        .isCloseTo(Math.log(expected), within(1e-3));
  }

  private static double urnRatio(int[][] seen, double chance, double strength) {
    double ratio = 1;
    for (int[] cell : seen) {
      int drawn = 0;
      for (int to = 0; to < 2; to++) {
        double shared = to == 0 ? chance : 1 - chance;
        for (int j = 0; j < cell[to]; j++) {
          ratio *= (strength * shared + j) / (strength + drawn++) / shared;
        }
      }
    }
    return ratio;
  }

  @Test
  void falseAlarmsStayBelowTheRateUnderContinualLooking() {
    int alarms = 0;
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      WindowCounts counts = WindowCounts.of(2, 1);
      boolean alarm = false;
      for (int look = 0; look < 50 && !alarm; look++) {
        observe(counts, 20, random, window -> 0.3);
        alarm = RadiusEvidence.of(counts, 0.2).radius() > 0;
      }
      alarms += alarm ? 1 : 0;
    }
    assertThat(alarms).isLessThanOrEqualTo(20);
  }

  @Test
  void findsAnEffectThatSkipsTheNearestNeighbours() {
    WindowCounts counts = WindowCounts.of(2, 3);
    observe(counts, 4000, new SplittableRandom(1), window -> window[1] == 0 ? 0.4 : 0.2);
    assertThat(RadiusEvidence.of(counts, 0.01).radius()).isEqualTo(2);
  }

  @Test
  void transitionsWithAnUnknownNeighbourAreCountedButAreNoEvidence() {
    WindowCounts counts = WindowCounts.of(2, 1);
    observe(counts, 500, new SplittableRandom(1), window -> 0.1);
    double before = RadiusEvidence.of(counts, 0.01).against(0);
    counts.add(new int[] {WindowCounts.UNKNOWN, 1, 1}, 0, 1000);
    assertThat(counts.transitions(0)).isEqualTo(1500);
    assertThat(counts.transitions(1)).isEqualTo(500);
    assertThat(RadiusEvidence.of(counts, 0.01).against(0)).isEqualTo(before);
  }

  @Test
  void noDataAndSingleSightingsAreNoEvidence() {
    WindowCounts counts = WindowCounts.of(3, 1);
    assertThat(RadiusEvidence.of(counts, 0.01).against(0)).isZero();
    counts.add(new int[] {0, 2, 1}, 0, 1);
    counts.add(new int[] {2, 2, 1}, 2, 0.25);
    assertThat(RadiusEvidence.of(counts, 0.01).against(0)).isCloseTo(0, within(1e-9));
  }

  private static void observe(
      WindowCounts counts, int times, SplittableRandom random, ToDoubleFunction<int[]> failing) {
    for (int i = 0; i < times; i++) {
      int[] window = random.ints(2L * counts.maxRadius() + 1, 0, 2).toArray();
      window[counts.maxRadius()] = 1;
      counts.add(window, random.nextDouble() < failing.applyAsDouble(window) ? 0 : 1, 1);
    }
  }
}
