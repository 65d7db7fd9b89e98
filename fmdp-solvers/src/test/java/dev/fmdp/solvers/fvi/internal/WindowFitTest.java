package dev.fmdp.solvers.fvi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.fvi.FittedValueIteration;
import dev.fmdp.solvers.problems.internal.Cbm;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WindowFitTest {
  private static WindowFit size(Model model) {
    return new WindowFit(SolveRequest.of(model), 0, 0, 100, state -> 0);
  }

  private static double seconds(SolveRequest request) {
    return new FittedValueIteration().estimate(request).orElseThrow().seconds();
  }

  @Test
  void windowsNarrowAsTheSystemGrows() {
    assertThat(
            IntStream.of(2, 30, 10_000, 100_000)
                .map(count -> size(Scenario.WIDE_RING.model(count)).width))
        .containsExactly(2, 3, 2, 1);
  }

  /** A window of three components with three states has 27 - 9 = 18 terms. */
  @Test
  void weightsAreSharedByInterchangeableWindowsAndWhenTheyAreMany() {
    assertThat(size(Scenario.SMALL_RING.model(10)).weights).isEqualTo(1 + 18);
    Model line = Scenario.SMALL_RING.model(10).toBuilder().layout(Layout.LINE).build();
    assertThat(size(line).weights).isEqualTo(1 + 10 * 18);
    // Each term has a coefficient of its own, and one for each of three stakes.
    assertThat(size(Scenario.VARIED_RING.model(200)).weights).isEqualTo(1 + 18 * 4);
  }

  @Test
  void likeIndependentUnitsNeedOneWindowAndASpline() {
    WindowFit size = size(new Cbm().instance(100, Settings.defaults().with("needs", 90)).model());
    assertThat(size.width).isEqualTo(1);
    assertThat(Regressors.knots(11)).containsExactly(10, 9, 7, 3);
    assertThat(size.weights).isEqualTo(1 + 4 + 4);
  }

  @Test
  void theSampleCoversASmallSystemAndOutnumbersTheWeights() {
    assertThat(size(Scenario.SMALL_RING.model(7)).samples).isGreaterThanOrEqualTo(2187);
    for (int count : new int[] {8, 23, 24, 200, 5000}) {
      WindowFit size = size(Scenario.VARIED_RING.model(count));
      assertThat(size.weights).isLessThanOrEqualTo(Sharing.MOST_COEFFICIENTS);
      assertThat(size.samples).isBetween(10 * size.weights, 6000);
    }
  }

  @Test
  void whatIsAskedForIsKeptOrRefused() {
    WindowFit asked =
        new WindowFit(SolveRequest.of(Scenario.SMALL_RING.model(30)), 4, 77, 100, state -> 0);
    assertThat(new int[] {asked.width, asked.samples}).containsExactly(4, 77);
    SolveRequest wide = SolveRequest.of(Scenario.SMALL_RING.model(30)).with("width", 8);
    assertThatThrownBy(() -> new FittedValueIteration().solve(wide))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("6561 weights per window");
    assertThat(seconds(wide)).isInfinite();
  }

  @Test
  void theEstimateFollowsTheSettings() {
    Model model = Scenario.VARIED_RING.model(200);
    SolveRequest request = SolveRequest.of(model);
    double usual = seconds(request);
    assertThat(seconds(request.with("rounds", 1))).isLessThan(usual);
    assertThat(seconds(request.with("iterations", 2))).isLessThan(usual);
    assertThat(seconds(request.with("width", 4))).isGreaterThan(usual);
    assertThat(seconds(request.with("samples", 20_000))).isGreaterThan(10 * usual);
  }
}
