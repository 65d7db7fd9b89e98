package dev.fmdp.learning.fit.internal.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WearChainTest {
  private static final double[] GOOD = {0, 0, 1};

  /** With equal rates in a row, the number of jumps is Poisson, and Q cannot be diagonalised. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.7, 9, 400})
  void equalRatesGivePoissonChances(double time) {
    WearChain chain = new ContinuousChain(new double[][] {{0, 0, 0}, {0.25, 0, 0}, {0, 0.25, 0}});
    double mean = 0.25 * 2 * time;
    assertThat(chain.chance(GOOD, 1, 2, time) / (mean * Math.exp(-mean)))
        .isCloseTo(1, within(1e-9));
    assertThat(chain.chance(GOOD, 0, 2, time))
        .isCloseTo(1 - (1 + mean) * Math.exp(-mean), within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 3})
  void ratesOfZeroMoveNothing(double time) {
    double[][] idle = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    assertThat(new ContinuousChain(new double[3][3]).chance(GOOD, 2, 1, time)).isEqualTo(1);
    assertThat(new EpochChain(new double[3][3], idle).chance(GOOD, 2, 1, time)).isEqualTo(1);
  }

  @Property(tries = 40, seed = "1")
  void derivativesAreTheFiniteDifferences(@ForAll long seed, @ForAll boolean byEpoch) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rates = new double[3][3];
    for (int from = 0; from < 3; from++) {
      for (int to = 0; to < 3; to++) {
        rates[from][to] = from == to ? 0 : random.nextDouble(0.01, 0.6);
      }
    }
    double[][] idle = {{0.6, 0, 0.4}, {0, 0.9, 0.1}, {0, 0, 1}};
    Function<double[][], WearChain> chainOf =
        at -> byEpoch ? new EpochChain(at, idle) : new ContinuousChain(at);
    double[] start = {0, 0.3, 0.7};
    int next = random.nextInt(3);
    double time = random.nextDouble(0.1, 4);
    double step = 1e-6;

    WearChain chain = chainOf.apply(rates);
    double chance = chain.chance(start, next, 1.5, time);
    assertThat(chain.differentiate(1))
        .isCloseTo(
            (chainOf.apply(rates).chance(start, next, 1.5 * Math.exp(step), time) - chance) / step,
            within(1e-4));
    double[][] slopes = chain.slopes();
    for (int from = 0; from < 3; from++) {
      for (int to : new int[] {(from + 1) % 3, (from + 2) % 3}) {
        double[][] moved = Arrays.stream(rates).map(double[]::clone).toArray(double[][]::new);
        moved[from][to] += step;
        assertThat(slopes[from][to])
            .isCloseTo(
                (chainOf.apply(moved).chance(start, next, 1.5, time) - chance) / step,
                within(1e-4));
      }
    }
  }
}
