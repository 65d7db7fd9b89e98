package dev.fmdp.learning.fit.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class LaplaceTest {
  /** A standard normal about -1 in the first variable, and a gamma(20, 10) rate in the second. */
  private static final Smooth LOSS =
      (point, gradient) -> {
        gradient[0] = point[0] + 1;
        gradient[1] = 10 * Math.exp(point[1]) - 20;
        return gradient[0] * gradient[0] / 2 + 10 * Math.exp(point[1]) - 20 * point[1];
      };

  private final double[] mode =
      ProjectedBfgs.minimise(LOSS, new double[] {3, -2}, 1, new double[] {1, 1}).point();

  @Test
  void theModeRestsOnItsBound() {
    assertThat(mode).containsExactly(new double[] {0, Math.log(2)}, within(1e-3));
  }

  @Test
  void theSearchSaysWhetherItConverged() {
    Smooth endless =
        (point, gradient) -> {
          gradient[0] = -1;
          return -point[0];
        };
    Smooth wrongSlope =
        (point, gradient) -> {
          gradient[0] = -1;
          return point[0];
        };
    double[] ones = {1, 1};
    assertThat(ProjectedBfgs.minimise(LOSS, ones, 1, ones).converged()).isTrue();
    for (Smooth function : new Smooth[] {endless, wrongSlope}) {
      double[] one = {1};
      assertThat(ProjectedBfgs.minimise(function, one, 0, one).converged()).isFalse();
    }
  }

  /** From tables: P(Z > 1) = 0.158655, E(Z | Z > 1) = 1.5251 and ln 19! = 39.3399. */
  @Test
  void matchesTheClosedForms() {
    Laplace posterior = new Laplace(LOSS, mode, 1);
    assertThat(posterior.logIntegral())
        .isCloseTo(
            Math.log(0.158655 * Math.sqrt(2 * Math.PI)) + 39.3399 - 20 * Math.log(10),
            within(0.01));
    SplittableRandom random = new SplittableRandom(1);
    assertThat(DoubleStream.generate(() -> posterior.draw(random)[0]).limit(2000).sum() / 2000)
        .isCloseTo(0.5251, within(0.03));
    assertThat(
            DoubleStream.generate(() -> Math.exp(posterior.draw(random)[1])).limit(2000).sum()
                / 2000)
        .isCloseTo(2, within(0.03));
  }
}
