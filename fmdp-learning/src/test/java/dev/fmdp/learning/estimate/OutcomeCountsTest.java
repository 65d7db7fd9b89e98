package dev.fmdp.learning.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class OutcomeCountsTest {
  @Test
  void theHopeForAnActionThatAlwaysFailedHasAClosedForm() {
    OutcomeCounts seen = OutcomeCounts.of(2);
    seen.add(0, 8);
    assertThat(seen.hopeful(new double[] {1, 0}, 2, 3)[0]).isCloseTo(Math.exp(-0.3), within(1e-8));
  }

  @Test
  void theHopeAfterManyUsesIsTheNormalBound() {
    OutcomeCounts seen = OutcomeCounts.of(3);
    seen.add(1, 200_000);
    seen.add(2, 800_000);
    double[] hope = seen.hopeful(new double[] {0, 0.2, 0.8}, 2, 2);
    assertThat(hope[2] - 0.8).isCloseTo(2 * Math.sqrt(0.16 / 1e6), withinPercentage(1));
    assertThat(hope[0]).isZero();
  }
}
