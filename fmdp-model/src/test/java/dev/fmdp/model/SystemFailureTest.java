package dev.fmdp.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SystemFailureTest {
  @Property(tries = 300, seed = "1")
  void itsChanceIsTheSumOverAllStatesInWhichItOccurs(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(1, 9);
    double[] chances = new double[size];
    Arrays.setAll(
        chances, k -> new double[] {0, 1, 1e-20, random.nextDouble(), 0.5}[random.nextInt(5)]);
    SystemFailure failure = SystemFailure.of(random.nextInt(size) + 1, 1);
    double expected = 0;
    for (int working = 0; working < 1 << size; working++) {
      int[] states = new int[size];
      double chance = 1;
      for (int k = 0; k < size; k++) {
        states[k] = (working >> k) & 1;
        chance *= states[k] == 0 ? chances[k] : 1 - chances[k];
      }
      expected += failure.occursIn(State.of(states)) ? chance : 0;
    }
    assertThat(failure.chance(chances)).isCloseTo(expected, within(1e-13 * expected));
  }

  @Test
  void aMajorityOfThousandsOfFairCoinsFailsHalfTheTime() {
    double[] chances = new double[5001];
    Arrays.fill(chances, 0.5);
    assertThat(SystemFailure.of(2501, 1).chance(chances)).isCloseTo(0.5, within(1e-12));
  }
}
